package lab

import "github.com/edgewise-graph/edgewise/internal/build/graphparts"

// Part is one table of a graph with several kinds of vertex or types of edge.
// [Load] takes a slice of them:
//
//	lab.Load([]lab.Part{
//		{Data: "people.csv", Kind: "Person"},
//		{Data: "firms.csv", Kind: "Firm"},
//		{Data: "jobs.csv", Type: "worksAt", From: "Person", To: "Firm"},
//	})
//
// Each kind is a partition with keys of its own, and each edge has its type in
// the attribute "type". Set Kind for vertices, or Type, From and To for edges.
type Part struct {
	// Data is the table: a path, a table in memory, or anything else that [LoadTable] reads as one.
	Data any

	// Kind is the kind of the vertices. Several parts may have the same.
	Kind string
	// ID is the column of their keys. By default it is one with a usual name
	// (vertex, id, node, key), or else the first.
	ID string

	// Type is the type of the edges. If it is empty, the column "type" has that of each.
	Type string
	// From and To are the kinds of their sources and targets. A kind needs no table of its own.
	From, To string
	// Source and Target are the columns of the ends, as in [LoadOptions]. Columns
	// that are named after From and To, such as person_id and firm_id, need not be given.
	Source, Target string
}

func sourcesOf(parts []Part) []graphparts.Source {
	sources := make([]graphparts.Source, len(parts))
	for i, part := range parts {
		sources[i] = graphparts.Source(part)
	}
	return sources
}
