package duck

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/edgewise-graph/edgewise/internal/render/secret"
	"github.com/edgewise-graph/edgewise/lib/duck/internal/collect"
	"github.com/edgewise-graph/edgewise/lib/duck/internal/embedded"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// shortestKept is the length below which a secret is hidden only where its
// surroundings show it to be one: "a" cannot be taken out of every message.
const shortestKept = 4

// known are the secrets of all queries so far, longest first. A later error may quote one.
var known struct {
	sync.Mutex
	secrets []string
}

var (
	parameter = regexp.MustCompile(`\$\w+`)
	// DuckDB cuts its excerpt of a long line anywhere, even within a secret.
	excerpt = regexp.MustCompile(`\n\n(LINE \d+): .*\n *\^+`)
)

// rememberSecrets looks at the query as it would be with its parameters in place.
func rememberSecrets(r *embedded.Request) {
	_, found := secret.Take(parameter.ReplaceAllStringFunc(r.SQL, func(name string) string {
		text, _ := r.Parameters[name[1:]].(string)
		return "'" + strings.ReplaceAll(text, "'", "''") + "'"
	}))
	known.Lock()
	defer known.Unlock()
	for _, text := range found {
		if text = strings.ReplaceAll(text, "''", "'"); len(text) >= shortestKept && !slices.Contains(known.secrets, text) {
			known.secrets = append(known.secrets, text)
		}
	}
	slices.SortStableFunc(known.secrets, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
}

func hide(text string) string {
	text = secret.Hide(text)
	known.Lock()
	defer known.Unlock()
	for _, found := range known.secrets {
		text = hideWord(text, found)
	}
	return text
}

// hideWord leaves longer words alone: the password postgres is not in postgres_scanner.
func hideWord(text, word string) string {
	pieces := strings.Split(text, word)
	text = pieces[0]
	for _, piece := range pieces[1:] {
		before, _ := utf8.DecodeLastRuneInString(text)
		after, _ := utf8.DecodeRuneInString(piece)
		if inWord(before) || inWord(after) {
			text += word + piece
		} else {
			text += secret.Hidden + piece
		}
	}
	return text
}

func inWord(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

var (
	aboutSecret = regexp.MustCompile(`(?i)\bcreate\s+(\w+\s+){0,3}secret\b`)
	nearString  = regexp.MustCompile(`(?s)at or near "'.*`)
)

func withoutSecrets(message, sql string) string {
	if hide(sql) != sql || aboutSecret.MatchString(sql) {
		// In a statement that does not parse, any string may be the secret.
		message = nearString.ReplaceAllString(excerpt.ReplaceAllString(message, "\n\n$1"), "at or near a string")
	}
	return hide(message)
}

// resultWithoutSecrets sees to the names of the columns, which may quote the query,
// and to the results in which DuckDB describes itself. Users' data is left alone.
func resultWithoutSecrets(t *table.Table, names []name) (*table.Table, error) {
	headings, columns := t.Names(), t.Columns()
	describes := mentions(names, "explain", "duckdb_databases", "database_list", "pragma_database_list", "duckdb_settings", "pg_settings", "duckdb_secrets", "duckdb_views")
	for i, column := range columns {
		headings[i] = secret.Hide(headings[i])
		if !describes || column.Type() != table.String {
			continue
		}
		plain := table.Plain(column).(*table.StringColumn)
		texts := make([]string, plain.Len())
		for row := range texts {
			texts[row] = hide(plain.At(row))
		}
		columns[i] = table.Strings(texts...).WithNulls(plain.Nulls())
	}
	return table.New(collect.Distinct(headings), columns...)
}
