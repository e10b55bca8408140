package duck

import (
	"regexp"
	"slices"
	"strings"
)

// name is a word of a query that may name a table, and the one that follows it after a dot.
type name struct{ word, member string }

// token matches a comment, a string, a parameter, a name or a dot.
var token = regexp.MustCompile(`(?s)--[^\n]*|/\*.*?\*/|\b[eE]'(?:[^'\\]|\\.|'')*'|'[^']*'|\$\$.*?\$\$|\$\w+|"(?:[^"]|"")*"|[\pL_][\pL\pM\d_$]*|\.`)

// namesIn lists the names in a query. Parsing it is left to DuckDB.
func namesIn(sql string) (names []name) {
	afterDot := false
	for _, word := range token.FindAllString(sql, -1) {
		switch {
		case word[0] == '-', word[0] == '/':
			continue
		case word[0] == '"':
			word = strings.ReplaceAll(word[1:len(word)-1], `""`, `"`)
		case word == ".", word[0] == '$', strings.HasSuffix(word, "'"):
			afterDot = word == "."
			continue
		}
		if afterDot && len(names) > 0 {
			names[len(names)-1].member = word
		}
		names, afterDot = append(names, name{word: word}), false
	}
	return names
}

// mentions reports whether one of the words is among names, in any case.
func mentions(names []name, words ...string) bool {
	return slices.ContainsFunc(names, func(n name) bool { return slices.Contains(words, strings.ToLower(n.word)) })
}
