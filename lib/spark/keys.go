package spark

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// label writes a key for a message.
func label(key any) string {
	if text, ok := key.(string); ok {
		return phrase.Quote(text)
	}
	return table.Text(key)
}

var partitionKey = reflect.TypeOf(graph.In("", 0))

// spell returns the text of a key, so that an integer and the string that spells it are the same.
func (j *job) spell(key any) string {
	switch v := reflect.ValueOf(key); {
	case v.Kind() == reflect.String:
		return v.String()
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	case v.CanFloat():
		if whole, ok := dense.Whole(v.Float()); ok {
			return strconv.FormatInt(whole, 10)
		}
	case v.Kind() != reflect.Bool && reflect.TypeOf(key) != partitionKey:
		j.fail("a key is an integer or a string, not this %T", key)
	}
	return fmt.Sprint(key)
}

// spellAll returns the texts of one key, a slice or column of keys, or the vertices of a table.
func (g *Graph) spellAll(j *job, keys any) (texts []string) {
	var partition table.Column
	if t := localTable(keys); t != nil {
		column, err := t.Column("vertex")
		if err != nil && len(t.Columns()) > 0 {
			column = t.Columns()[0]
		}
		if keys = column; g.partitions != nil {
			partition, _ = t.Column(g.vertexColumns[g.partitions.column].Name)
		}
	}
	column, isColumn := keys.(table.Column)
	switch v := reflect.ValueOf(keys); {
	case argument.IsNil(keys):
	case isColumn:
		for row := range column.Len() {
			texts = append(texts, j.spell(column.Value(row)))
			if partition != nil && !partition.IsNull(row) {
				texts[row] = table.Text(partition.Value(row)) + ":" + texts[row]
			}
		}
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		for i := range v.Len() {
			texts = append(texts, j.spell(v.Index(i).Interface()))
		}
	default:
		texts = []string{j.spell(keys)}
	}
	return texts
}

// spellings is a subquery of each id and each text that names it: "7", and in a partition also "user:7".
func (g *Graph) spellings() string {
	if g.partitions == nil {
		return fmt.Sprintf("(SELECT id, string(id) text FROM %s)", g.vertices)
	}
	return fmt.Sprintf("(SELECT id, explode(array(string(id.key), concat(name, ':', id.key))) text FROM %s JOIN %s ON part = id.part)",
		g.vertices, g.partitions.view)
}

// find returns a subquery of the ids of the vertices that an argument names,
// and their number. An unknown key is an error.
func (g *Graph) find(j *job, keys any) (ids string, count int) {
	if r := g.resultIn(j, keys); r != nil {
		ids = fmt.Sprintf("(SELECT id FROM %s LEFT SEMI JOIN %s USING (id))", g.vertices, r.values)
		return ids, j.count(ids)
	}
	texts := g.spellAll(j, keys)
	asked := j.sendColumns([]string{"text"}, table.Strings(texts...))
	part := "0L"
	if g.partitions != nil {
		part = "bigint(id.part)"
	}
	matches, found := map[string]int{}, j.records("SELECT text, %s part, string(%s) key FROM %s LEFT SEMI JOIN %s USING (text)", part, g.key("id"), g.spellings(), asked)
	var parts []int64
	var spelled []string
	seen := map[[2]string]bool{}
	for _, row := range found {
		matches[row.text("text")]++
		if id := [2]string{row.text("part"), row.text("key")}; !seen[id] {
			seen[id], parts, spelled = true, append(parts, int64(row.int("part"))), append(spelled, id[1])
		}
	}
	if i := slices.IndexFunc(texts, func(text string) bool { return matches[text] != 1 }); i >= 0 {
		g.refuseKey(j, texts[i], matches[texts[i]])
	}
	id := "cast(key AS " + g.keyType + ")"
	if g.partitions != nil {
		id = partitionedID("part", id)
	}
	return fmt.Sprintf("(SELECT %s id FROM %s)", id, j.sendColumns([]string{"part", "key"}, table.Ints(parts...), table.Strings(spelled...))), len(parts)
}

// starts is find for vertices to start from, of which there must be one.
func (g *Graph) starts(j *job, keys any) (ids string, count int) {
	if ids, count = g.find(j, keys); count == 0 {
		j.fail("no vertex to start from: give a key, or a slice of keys")
	}
	return ids, count
}

func (g *Graph) refuseKey(j *job, text string, matches int) {
	if matches > 1 {
		j.fail("vertex %s is in more than one partition: say which, as in graph.In(%q, %[1]s)", phrase.Quote(text), g.partitions.names[0])
		return
	}
	var near []string
	if g.keyType == "STRING" {
		for _, row := range j.records(`SELECT text, levenshtein(lower(text), lower(wanted), 2) slips FROM %s CROSS JOIN %s
			WHERE levenshtein(lower(text), lower(wanted), 2) >= 0 ORDER BY slips, text LIMIT 100`,
			g.spellings(), j.sendColumns([]string{"wanted"}, table.Strings(text))) {
			near = append(near, row.text("text"))
		}
	}
	j.fail("the graph has no vertex %s%s", phrase.Quote(text), phrase.Suggest(text, near))
}
