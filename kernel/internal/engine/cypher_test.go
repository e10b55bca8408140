package engine

import "testing"

func TestCypherSeesTheNotebook(t *testing.T) {
	transcript(t,
		"%reset", "",
		"g := lab.Load(table.New([]string{`source`, `target`}, table.Strings(`a`, `b`, `b`), table.Strings(`b`, `c`, `a`)))\ndegree := g.Degree();", "",
		"const least = 2\nwho := `b' //`\ngraph := 5", "",
		"%%cypher g busy\nMATCH (v) WHERE $degree[v] > $least RETURN v, $who AS who, '$nothing' AS text", `.*b' //.*\$nothing.*`,
		"busy.Strings(`v`)", `\[b\]`,
		"%%cypher g\nMATCH p = (v)-->() WHERE v IN $busy RETURN p", `.*\(b\)-->\(a\).*`,
		"_.Subgraph().NumEdges()", "2",
		"%%cypher g busy\nMATCH (v)\nRETURN $leest", `error: line 3, column 8: no value is given for \$leest.*\n  RETURN \$leest\n {9}\^`,
		"busy.NumRows()", "1",
		"%%cypher who\nRETURN 1", "error: who is not a graph.*",
		"%%cypher h\nRETURN 1", "error: no variable is called h.*",
		"%%cypher g RETURN 1", ".*the query starts on the next line",
		"%reset", "",
	)
}
