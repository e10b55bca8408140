package reference

import (
	"strings"
	"testing"
)

// Size returns full, or small under the race detector, which is too slow for full.
// The test's name must end in AtFullSize, by which make test runs it again without.
func Size(t testing.TB, full, small int) int {
	t.Helper()
	if name, _, _ := strings.Cut(t.Name(), "/"); !strings.HasSuffix(name, "AtFullSize") {
		t.Fatal("this test would never run at full size: end its name in AtFullSize")
	}
	if testing.Short() || Race {
		return small
	}
	return full
}
