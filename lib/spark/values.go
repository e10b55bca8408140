package spark

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/spark/internal/connect"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// resultIn returns the remote result that an argument is or embeds, or nil.
func (g *Graph) resultIn(j *job, arg any) *Result {
	embeds, ok := arg.(interface{ asResult() *Result })
	if !ok || argument.IsNil(arg) {
		return nil
	}
	r := embeds.asResult()
	if r == nil || r.graph == nil || r.graph.cluster != g.cluster || r.graph.keyType != g.keyType || r.graph.partitions != g.partitions {
		j.fail("this result is of a graph with other keys, or on another connection: give its Collect or Top instead")
		return nil
	}
	return r
}

// vertexValues returns a subquery of id and value, with a row for every vertex,
// from an attribute's name, a result, a local table of keys and values, or a map.
func (g *Graph) vertexValues(j *job, values any) (subquery string, column connect.Column) {
	r, t := g.resultIn(j, values), localTable(values)
	switch v := reflect.ValueOf(values); {
	case r != nil:
		subquery, column.Name = r.values, r.column
	case v.Kind() == reflect.String:
		columns := append([]connect.Column{g.keyColumn("vertex")}, g.vertexColumns...)
		i := j.column(columns, v.String())
		return fmt.Sprintf("(SELECT id, %s value FROM %s)", append([]string{g.key("id")}, g.vertexAttributes()...)[i], g.vertices), columns[i]
	case t != nil && len(t.Columns()) >= 2:
		subquery, column.Name = g.sendValues(j, g.spellAll(j, t), t.Columns()[1]), t.Names()[1]
	case v.Kind() == reflect.Map:
		var keys, boxes []any
		for key, value := range v.Seq2() {
			keys, boxes = append(keys, key.Interface()), append(boxes, value.Interface())
		}
		g.find(j, keys)
		if sent, err := table.ColumnOf(boxes); j.check(err) {
			subquery, column.Name = g.sendValues(j, g.spellAll(j, keys), sent), "value"
		}
	default:
		j.fail("cannot take values for vertices from this %T: give an attribute's name, a result, a table of keys and values, or a map", values)
	}
	view := j.view(sql("SELECT id, value FROM %s LEFT JOIN %s USING (id)", g.vertices, subquery))
	if columns := j.columns(view); j.err == nil {
		column.Type = columns[1].Type
	}
	return view, column
}

func (g *Graph) sendValues(j *job, keys []string, values table.Column) string {
	if len(slices.Compact(slices.Sorted(slices.Values(keys)))) < len(keys) {
		j.fail("a key is given more than one value")
	}
	return fmt.Sprintf("(SELECT id, value FROM %s JOIN %s USING (text))", g.spellings(),
		j.sendColumns([]string{"text", "value"}, table.Strings(keys...), values))
}

func (g *Graph) keyColumn(name string) connect.Column {
	if g.keyType == "STRING" {
		return connect.Column{Name: name, Type: connect.String}
	}
	return connect.Column{Name: name, Type: connect.Int}
}

// column returns the index of the column with a name, as [table.Table.Column] would find it.
func (j *job) column(columns []connect.Column, name string) int {
	names := namesOf(columns)
	i := slices.Index(names, name)
	if i < 0 {
		i = slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
	}
	if i < 0 {
		j.fail("no column %s; there are %s%s", phrase.Quote(name), phrase.Quoted(names), phrase.Suggest(name, names))
	}
	return max(i, 0)
}
