package phrase

import (
	"strconv"
	"strings"
)

// Quoted lists names for a message, cut off after the first 30: `"a", "b"`.
func Quoted(names []string) string {
	const most = 30
	if len(names) == 0 {
		return "none"
	}
	quoted := make([]string, min(len(names), most))
	for i := range quoted {
		quoted[i] = Quote(names[i])
	}
	if len(names) > most {
		return strings.Join(quoted, ", ") + " and " + Int(len(names)-most) + " more"
	}
	return strings.Join(quoted, ", ")
}

// Quote quotes a user's text for a message, cut off if it is long.
func Quote(text string) string {
	const longest = 80
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return strconv.Quote(text)
}

// SQLString writes text as a string of SQL, for advice.
func SQLString(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }
