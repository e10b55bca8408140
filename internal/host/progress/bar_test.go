package progress

import (
	"strings"
	"testing"
	"time"
)

func TestBarDrawsInPlaceAndErasesItself(t *testing.T) {
	var terminal strings.Builder
	report := Bar(&terminal)
	report(Update{Label: "reading\na", Done: 1, Total: 4, Elapsed: time.Second})
	report(Update{Label: "ranking", Done: 9, Total: 4, Elapsed: 2 * time.Second})
	report(Update{Label: "rows", Done: 1234, Elapsed: 1900 * time.Millisecond})
	report(Update{Finished: true})
	frames := strings.Split(terminal.String(), "\r\x1b[K")
	want := []string{"█████░░░░░░░░░░░░░░░ reading a 25%, 1.0 s", "████████████████████ ranking 100%, 2.0 s", "░░░░░░░░░░░░░░░░░░░█ rows 1,234, 1.9 s"}
	for i, line := range want {
		if !strings.Contains(frames[i+1], line) {
			t.Errorf("frame %d is %q, want %q", i, frames[i+1], line)
		}
	}
	if len(frames) != 5 || frames[4] != "" {
		t.Errorf("the bar is not erased: %q", frames)
	}
}
