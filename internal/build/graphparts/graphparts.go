// Package graphparts is what readers and writers of files share with package
// graph, beyond its exported API.
package graphparts

import (
	"github.com/edgewise-graph/edgewise/internal/build/origin"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Table is a table with what its reader knows of it. graph.FromTable takes one
// wherever it takes a table. The notes of the table become notes of the graph.
type Table struct {
	*table.Table
	// Headerless says that the reader made up the names of the columns.
	Headerless bool
	// Untyped says that the file has no list type, so that text such as ["a", "b"] is a list.
	Untyped bool
	// Locate names the place of a row, counted from 0: "routes.csv, line 3".
	// Nil gives "row 1" for the first.
	Locate func(row int) string
}

// Parts is all that a graph is made of, for saving and reopening it as it is.
type Parts struct {
	Name string
	// CSR has the direction, the weights and the starts of the partitions. It
	// has edge ids if EdgeAttributes has columns.
	CSR *csr.Graph
	// Keys has no nulls, is of type int64 or string, and rises within each partition.
	Keys table.Column
	// Kinds has the kind of each vertex, or is nil if a key alone names one.
	Kinds *origin.Kinds
	// OwnKeys says that each partition is a kind.
	OwnKeys bool
	// Partitions names each partition, or is nil.
	Partitions []string
	// PartitionColumn is what tables call the column of partition names.
	PartitionColumn string
	// PartitionValues is that column by dense id, or nil if it is just the names.
	PartitionValues table.Column
	// Bipartite says that two partitions have their own keys, and that every edge
	// leads from the first to the second, as the load option of that name has it.
	Bipartite bool
	// Weight is what tables call the column of weights.
	Weight string
	// Ends names the columns that the edges came from, for the summary. It may be empty.
	Ends [2]string
	// Reversed says that the edges, and Ends with them, were turned around after loading.
	Reversed bool
	// WeightsKept says that the first edge attribute is the weights as they were given.
	WeightsKept bool
	// WholeWeights says that tables show the weights as integers.
	WholeWeights bool
	// VertexAttributes has a row for each dense id, and EdgeAttributes one for
	// each edge id. A table without columns, or nil, means none.
	VertexAttributes, EdgeAttributes *table.Table
	Notes                            []string
}
