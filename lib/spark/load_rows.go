package spark

import (
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/spark/internal/connect"
)

// idText is the SQL of a column of ids as text, or as integers if it has those.
// A null, a NaN or an empty string is no id.
func (l *loader) idText(in input, i int) string {
	switch column := in.columns[i]; column.Type {
	case connect.Int:
		return fmt.Sprintf("c%d", i)
	case connect.Float, connect.Decimal:
		return fmt.Sprintf("if(try_cast(c%d AS BIGINT) = c%[1]d, string(try_cast(c%[1]d AS BIGINT)), nullif(string(c%[1]d), 'NaN'))", i)
	case connect.String, connect.Bool, connect.Date:
		return fmt.Sprintf("nullif(string(c%d), '')", i)
	default:
		l.fail("column %q is of type %s, which cannot be ids: cast it to a string in a Query", column.Name, column.Type)
		return ""
	}
}

// notInteger is the SQL for whether an id is no integer that prints back the same.
func notInteger(id string) string {
	return fmt.Sprintf("NOT (string(try_cast(%s AS BIGINT)) <=> string(%[1]s))", id)
}

// weightValue is the SQL of the weight, which is null or NaN where there is none.
func (l *loader) weightValue() string {
	if l.weight < 0 {
		return "1D"
	}
	if column := l.edges.columns[l.weight]; !column.Type.Numeric() && column.Type != connect.String {
		l.fail("column %q is of type %s, and no weight: choose another Weight, or set Unweighted", column.Name, column.Type)
	}
	return fmt.Sprintf("try_cast(c%d AS DOUBLE)", l.weight)
}

// survey reads the rows once, to find the type of the keys and whatever is amiss.
func (l *loader) survey() {
	rows := fmt.Sprintf("(SELECT %s a, %s b, %s w FROM %s)", l.idText(l.edges, l.source), l.idText(l.edges, l.target), l.weightValue(), l.edges.from)
	const unweighable = "a IS NOT NULL AND b IS NOT NULL AND (w IS NULL OR isnan(w))"
	found := l.record(`SELECT count_if(%s OR %s) strings, count_if((a IS NULL) != (b IS NULL)) halves,
		count_if(a IS NULL AND b IS NULL) blanks, count_if(%s) unweighable FROM %s`, notInteger("a"), notInteger("b"), unweighable, rows)
	if count := found.int("unweighable"); count > 0 {
		edge := l.record("SELECT a, b FROM %s WHERE %s ORDER BY a, b LIMIT 1", rows, unweighable)
		l.fail("the weight in column %q is missing or no number in %s, such as that from %s to %s; fix it, choose another Weight, or set Unweighted",
			l.edges.columns[l.weight].Name, phrase.Count(count, "row"), label(edge["a"]), label(edge["b"]))
	}
	if count := found.int("halves"); count > 0 {
		l.note("one end only in %s, kept as an isolated vertex unless another row links it", phrase.Count(count, "row"))
	}
	if count := found.int("blanks"); count > 0 {
		l.note("neither end in %s, which gave no edge", phrase.Count(count, "row"))
	}
	l.g.keyType = "BIGINT"
	if found.int("strings")+l.surveyVertices() > 0 {
		l.g.keyType = "STRING"
	}
}

// surveyVertices returns how many ids of the vertex table are no integers.
func (l *loader) surveyVertices() (strings int) {
	if l.vertices.from == "" {
		return 0
	}
	found := l.record(`SELECT count(id) listed, count_if(%s) strings, sum(if(id IS NULL, n, 0)) blanks,
			count_if(id IS NOT NULL AND n > 1) repeated, min(if(n > 1, id, NULL)) example
		FROM (SELECT id, count(*) n FROM (SELECT %s id FROM %s) GROUP BY id)`, notInteger("id"), l.idText(l.vertices, l.vertexID), l.vertices.from)
	if count := found.int("repeated"); count > 0 {
		l.fail("the vertex table repeats %s, such as %s, and on a cluster no row is the first: keep one row for each id with a Query",
			phrase.Count(count, "id"), label(found["example"]))
	}
	if count := found.int("blanks"); count > 0 {
		l.note("no id in %s of the vertex table, which gave no vertex", phrase.Count(count, "row"))
	}
	l.listed = found.int("listed")
	return found.int("strings")
}

// makeViews gives the graph its edges and vertices.
func (l *loader) makeViews() {
	g := l.g
	key := func(in input, i int) string { return fmt.Sprintf("cast(%s AS %s)", l.idText(in, i), g.keyType) }
	ends := []string{key(l.edges, l.source), key(l.edges, l.target)}
	if l.Bipartite {
		for side, end := range ends {
			ends[side] = fmt.Sprintf("if(%s IS NULL, NULL, %s)", end, partitionedID(fmt.Sprint(side), end))
		}
	}
	columns := []string{ends[0] + " src", ends[1] + " dst", l.weightValue() + " w"}
	for place, i := range l.edgeKept {
		if i == l.weight && l.edges.columns[i].Type != connect.Int {
			columns, g.edgeColumns[place].Type = append(columns, l.weightValue()+" e0"), connect.Float
		} else {
			columns = append(columns, fmt.Sprintf("c%d e%d", i, place))
		}
	}
	rows := fmt.Sprintf("(SELECT %s FROM %s)", list(columns...), l.edges.from)
	g.edges = l.view(sql("SELECT * FROM %s WHERE src IS NOT NULL AND dst IS NOT NULL", rows))
	vertices := fmt.Sprintf("SELECT DISTINCT id FROM (SELECT explode(array(src, dst)) id FROM %s) WHERE id IS NOT NULL", rows)
	if l.vertices.from != "" {
		columns = []string{key(l.vertices, l.vertexID) + " id"}
		for place, i := range l.vertexKept {
			columns = append(columns, fmt.Sprintf("c%d v%d", i, place))
		}
		vertices = fmt.Sprintf("SELECT * FROM (%s) FULL JOIN (SELECT * FROM (SELECT %s FROM %s) WHERE id IS NOT NULL) USING (id)",
			vertices, list(columns...), l.vertices.from)
	}
	g.vertices = l.view(connect.SQL(vertices))
}
