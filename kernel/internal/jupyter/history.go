package jupyter

import (
	"regexp"
	"slices"
	"strings"
)

// The history is that of the running kernel, which is session 1.
const historySession = 1

type entry struct {
	count        int
	code, result string
}

type historyQuery struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`
	Last    int    `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

func (q historyQuery) find(history []entry) [][]any {
	matches, seen := q.matcher(), map[string]bool{}
	found := [][]any{}
	for _, e := range slices.Backward(history) {
		if !matches(e) || q.Unique && seen[e.code] {
			continue
		}
		seen[e.code] = true
		var text any = e.code
		if q.Output {
			text = []string{e.code, e.result}
		}
		if found = append(found, []any{historySession, e.count, text}); len(found) == q.Last {
			break
		}
	}
	slices.Reverse(found)
	return found
}

func (q historyQuery) matcher() func(entry) bool {
	switch {
	case q.Access == "range":
		ours := q.Session == 0 || q.Session == historySession
		return func(e entry) bool { return ours && e.count >= q.Start && (q.Stop == 0 || e.count < q.Stop) }
	case q.Access == "search" && q.Pattern != "":
		glob := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(q.Pattern))
		pattern, err := regexp.Compile("(?s)^" + glob + "$")
		return func(e entry) bool { return err == nil && pattern.MatchString(e.code) }
	}
	return func(entry) bool { return true }
}
