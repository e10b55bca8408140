package progress

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

const barCells = 20

// Bar returns a reporter for Watch that draws on a terminal's current line,
// and erases the line when the task is finished.
func Bar(terminal io.Writer) func(Update) {
	const erase, noWrap, wrap = "\r\x1b[K", "\x1b[?7l", "\x1b[?7h"
	return func(u Update) {
		if u.Finished {
			fmt.Fprint(terminal, erase)
		} else {
			fmt.Fprint(terminal, erase+noWrap+u.String()+wrap)
		}
	}
}

// String draws the update as one line. Without a total, a block moves along the bar.
func (u Update) String() string {
	from := int(u.Elapsed/interval) % barCells
	to := min(from+3, barCells)
	if u.Total > 0 {
		from, to = 0, int(u.fraction()*barCells)
	}
	bar := strings.Repeat("░", from) + strings.Repeat("█", to-from) + strings.Repeat("░", barCells-to)
	label := strings.Join(strings.FieldsFunc(u.Label, unicode.IsControl), " ")
	return bar + " " + label + " " + u.Figures()
}

// Figures says how much is done, and how long that took.
func (u Update) Figures() string {
	elapsed := fmt.Sprintf("%.1f s", u.Elapsed.Seconds())
	switch {
	case u.Total > 0:
		return fmt.Sprintf("%d%%, %s", int(100*u.fraction()), elapsed)
	case u.Done > 0:
		return phrase.Int(u.Done) + ", " + elapsed
	}
	return elapsed
}

func (u Update) fraction() float64 {
	return min(1, max(0, float64(u.Done)/float64(u.Total)))
}
