package graphparts

// Source is one table of a graph of several kinds, before it is read. It has
// the fields of lab.Part, and arrowio.ReadGraph takes a slice of them.
type Source struct {
	Data           any
	Kind, ID       string
	Type, From, To string
	Source, Target string
}

// Piece is one table of a graph of several kinds, after it is read.
type Piece struct {
	Table
	// Name is what messages call the table.
	Name string
	// IDs names the column of ids of a vertex table, or the two ends of an edge table.
	IDs []string
	// Spaces has the id space of each of those. Equal ids in one space are one vertex.
	Spaces []string
	// Class is the kind of the vertices, or the type of the edges, where ClassColumn gives none.
	Class string
	// ClassColumn, unless "", has each vertex's labels, set apart by ";", or each edge's type.
	ClassColumn string
	// IDAttribute, unless "", is an attribute that the ids of a vertex table are kept as too.
	IDAttribute string
}

// IsEdges reports whether each row is an edge.
func (p Piece) IsEdges() bool { return len(p.IDs) == 2 }

// Pieces are all the tables of a graph of several kinds, with the options of graph.TableOptions that apply.
type Pieces struct {
	Tables                               []Piece
	Name, Weight                         string
	Unweighted, Undirected, NormalizeIDs bool
	// NoAttributes leaves the edges with their weight and type only.
	NoAttributes bool
	Notes        []string
}
