package memory

import (
	"runtime/debug"
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	if err := Check("a little", 1000, 8); err != nil {
		t.Error(err)
	}
	if err := Check("an overflowing product", 1<<62, 1<<10); err == nil {
		t.Error("accepted")
	}
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(256 << 20))
	if err := Check("all pairs", 1<<27, 8); err == nil || !strings.HasPrefix(err.Error(), "all pairs would take 1.0 GiB") {
		t.Errorf("got %v", err)
	}
}
