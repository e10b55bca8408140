package spark

import (
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/spark/internal/connect"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// partitions are those of a graph that has any. Its ids are then pairs of a
// partition's number and a key, which sort as the dense ids of a local graph do.
type partitions struct {
	names  []string
	view   string // of part and name
	column int    // the vertex attribute that holds the names
}

const mostPartitions = 10_000

func partitionedID(part, key string) string {
	return fmt.Sprintf("named_struct('part', int(%s), 'key', %s)", part, key)
}

// idType is the SQL type of an id.
func (g *Graph) idType() string {
	if g.partitions == nil {
		return g.keyType
	}
	return "STRUCT<part: INT, key: " + g.keyType + ">"
}

// key is the SQL of the key in an id.
func (g *Graph) key(id string) string {
	if g.partitions == nil {
		return id
	}
	return id + ".key"
}

func (l *loader) setPartitions(names []string, column int) {
	parts := make([]int64, len(names))
	for i := range parts {
		parts[i] = int64(i)
	}
	l.g.partitions = &partitions{names, l.sendColumns([]string{"part", "name"}, table.Ints(parts...), table.Strings(names...)), column}
}

func (l *loader) partition() {
	switch g := l.g; {
	case l.Bipartite:
		l.setPartitions(g.ends[:], 0)
		g.bipartite, g.vertexColumns = true, []connect.Column{{Name: "partition", Type: connect.String}}
		g.vertices = l.view(sql("SELECT id, name v0 FROM %s JOIN %s ON part = id.part", g.vertices, g.partitions.view))
	case l.Partition != "":
		i, err := edgecols.Find(l.vertices.names(), "Partition", l.Partition)
		if err != nil {
			l.fail("vertex table: %w", err)
		} else if i == l.vertexID {
			l.fail("vertex table: column %q cannot be both the ids and the Partition", l.vertices.columns[i].Name)
		} else {
			l.partitionBy(slices.Index(l.vertexKept, i))
		}
	}
}

// partitionBy makes a partition of each value of a vertex attribute, in ascending order.
func (l *loader) partitionBy(column int) {
	g := l.g
	value := fmt.Sprintf("nullif(string(v%d), '')", column)
	name := "coalesce(" + value + ", '(none)')"
	var names []string
	for _, row := range l.records(`SELECT %s name FROM %s GROUP BY name
		ORDER BY min(%s) IS NULL, try_cast(name AS DOUBLE) NULLS LAST, name LIMIT %d`, name, g.vertices, value, mostPartitions+1) {
		names = append(names, row.text("name"))
	}
	if len(names) > mostPartitions {
		l.fail("column %q has over %s values, which is too many partitions on a cluster: leave it as an attribute",
			g.vertexColumns[column].Name, phrase.Int(mostPartitions))
	}
	l.setPartitions(names, column)
	g.vertices = l.view(sql("SELECT %s FROM %s JOIN %s ON name = %s",
		list(append([]string{partitionedID("part", "id") + " id"}, g.vertexAttributes()...)...), g.vertices, g.partitions.view, name))
	g.edges = l.view(sql("SELECT %s FROM %s JOIN %s a ON a.id.key = src JOIN %[3]s b ON b.id.key = dst",
		list(append([]string{"a.id src, b.id dst, w"}, g.edgeAttributes()...)...), g.edges, g.vertices))
}
