//go:build cgo

package engine

import "testing"

func TestSQLSeesTheNotebook(t *testing.T) {
	transcript(t,
		"%reset", "",
		"paid := table.New([]string{`source`, `target`}, table.Strings(`a`, `b`, `b`), table.Strings(`b`, `c`, `a`))\ng := lab.Load(paid)\nranks := g.Degree();", "",
		"const least = 2\nwho := `b'; --`", "",
		"%%sql busy\nSELECT vertex, $who AS who FROM ranks JOIN g.vertices USING (vertex) WHERE degree > $least", `.*b'; --.*`,
		"busy.Strings(`vertex`)", `\[b\]`,
		"%%sql busy\nFROM busy, g.edges", `.*3 rows.*`,
		"%%sql busy\n\nFROM nowhere", `error: Catalog Error.*LINE 3: FROM nowhere.*"g.edges".*`,
		"busy.NumRows()", "3",
		"%%sql\nFROM g", `.*g is a graph: its tables are g.edges and g.vertices.`,
		"%%sql\nCREATE VIEW few AS FROM paid", "",
		// A variable that the running cell has defined again, with another type, is the new one.
		"paid := g.Degree()\nvar one = paid.Head(1)\nduck.Query(`SELECT sum(paid.degree) AS n FROM paid, one`).At(0, `n`)", "6",
		"paid := one\nduck := 5", "",
		"%%sql\nSELECT count(*) + $duck AS n FROM few", `.*\b6\b.*`,
		"_.Names()", `\[n\]`,
		"%%sql\nEXPLAIN FROM paid", `┌.*┘`,
		"%%sql SELECT 1", ".*the query starts on the next line",
		"%%sql", "error: the query is empty",
		"%reset", "",
		"%%sql\nFROM few", `error: Catalog Error.*`,
	)
}

func TestSecretsAreInNoReportAndNoHistory(t *testing.T) {
	transcript(t,
		"%%sql\nSELECT 'dbname=d password=opensesame'::INT", `error: Conversion Error[^\n]*password=<hidden>[^\n]*\n\nLINE 2`,
		"duck.Query(`SELECT 'pg://ann:opensesame@db'::INT`)", `[^\n]*ann:<hidden>@db.*duck.Query\(.SELECT 'pg://ann:<hidden>@db'.*`,
		"%history", `.*password=<hidden>'.*ann:<hidden>@db.*`,
	)
}
