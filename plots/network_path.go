package plots

import (
	"fmt"
	"reflect"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

const longestPath = 2000

func (n *network) readPath() error {
	if n.Path == nil {
		return nil
	}
	keys, err := n.pathKeys()
	if err != nil {
		return err
	}
	if len(keys) > longestPath {
		return fmt.Errorf("it has %s, and at most %s can be highlighted", phrase.Count(len(keys), "vertex"), phrase.Int(longestPath))
	}
	for i, key := range keys {
		u, err := n.ID(key)
		if err != nil {
			return err
		}
		if i > 0 && !n.CSR().HasEdge(n.path[i-1], u) && !n.CSR().HasEdge(u, n.path[i-1]) {
			return fmt.Errorf("no edge joins %s and %s", phrase.Quote(n.key(n.path[i-1])), phrase.Quote(n.key(u)))
		}
		if !n.placeable(u) {
			return fmt.Errorf("%s has no X and Y", phrase.Quote(n.key(u)))
		}
		n.path = append(n.path, u)
	}
	return nil
}

func (n *network) pathKeys() (keys []any, err error) {
	if list := reflect.ValueOf(n.Path); list.Kind() == reflect.Slice {
		for _, key := range list.Seq2() {
			keys = append(keys, key.Interface())
		}
		return keys, nil
	}
	if _, ok := n.Path.(table.Tabular); !ok {
		return nil, fmt.Errorf("give the result of ShortestPath or a slice of keys, not a %T", n.Path)
	}
	t, err := tableOf(n.Path)
	if err != nil {
		return nil, err
	}
	vertices := t.Columns()[0]
	partitions, err := t.Column(series{}.orPartitions(n.Graph).name)
	partitioned := err == nil && n.PartitionNames() != nil
	for row := range t.NumRows() {
		key := vertices.Value(row)
		if _, unclear := n.ID(key); unclear != nil && partitioned {
			key = graph.In(table.Text(partitions.Value(row)), key)
		}
		keys = append(keys, key)
	}
	return keys, nil
}
