package lab_test

import (
	"fmt"
	"testing"
	"testing/synctest"
	"time"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

func ExampleProgress() {
	names := []string{"a", "b", "c"}
	for i := range lab.Progress("Reading", len(names)) {
		fmt.Print(names[i])
	}
	// Output: abc
}

func TestShortCallsInALoopDoNotHideItsBar(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var seen []string
		ctx := progress.Watch(t.Context(), func(u progress.Update) { seen = append(seen, fmt.Sprint(u.Label, u.Done, "/", u.Total, u.Finished)) })
		defer ambient.Enter(ambient.Host{Context: ctx})()
		for i := range lab.Progress("outer", 10) {
			for range lab.Progress("inner", 1) {
				time.Sleep(220 * time.Millisecond)
			}
			if i == 2 {
				break
			}
		}
		if got, want := fmt.Sprint(seen), "[outer2/10 false outer2/10 false outer2/10 true]"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}
