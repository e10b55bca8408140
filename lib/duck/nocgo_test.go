//go:build !cgo

package duck_test

import (
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/duck"
)

func TestWithoutCgoSQLIsUnavailable(t *testing.T) {
	if _, err := duck.Query("SELECT 1"); err == nil || !strings.Contains(err.Error(), "SQL is unavailable") {
		t.Errorf("the error is %v", err)
	}
}
