// Package syntax parses the read-only part of Cypher.
package syntax

import (
	"slices"
	"strings"
)

// Query is a list of clauses, of which the last is RETURN.
type Query struct {
	Explain bool
	Clauses []Clause
	// Union has the clauses of each query that UNION adds. KeepsRepeats says that it is UNION ALL.
	Union        [][]Clause
	KeepsRepeats bool
}

// Clause is a [*Match], an [*Unwind] or a [*Projection].
type Clause interface{ clause() }

func (*Match) clause()      {}
func (*Unwind) clause()     {}
func (*Projection) clause() {}

// Name is a word and its offset in the query. Text is "" where none was given.
type Name struct {
	Text string
	Pos  int
}

// Match is MATCH, OPTIONAL MATCH, or a pattern within an expression.
type Match struct {
	Optional bool
	Paths    []*Path
	Where    *Node
	// Result is what a pattern comprehension or COLLECT lists for each match.
	Result *Node
}

// Shortest says which of the paths between two vertices are wanted.
type Shortest uint8

// The choices of paths.
const (
	EveryPath Shortest = iota
	OneShortest
	AllShortest
)

// Path is a chain in which Edges[i] joins Vertices[i] and Vertices[i+1].
type Path struct {
	Name     Name
	Shortest Shortest
	Vertices []*Vertex
	Edges    []*Edge
	// Conditions are those of each WHERE within a vertex or an edge.
	Conditions []*Node
}

// Vertex is (name:Label {properties}). It has one label from each list in Labels.
type Vertex struct {
	Name       Name
	Labels     [][]Name
	Properties *Node
}

// Direction is the way that an edge of a pattern is followed.
type Direction int8

// The directions. The opposite of d is -d.
const (
	In Direction = iota - 1
	Both
	Out
)

// Unbounded is the Max of an edge whose length has no upper bound.
const Unbounded = 1<<31 - 1

// Edge is -[name:TYPE*min..max {properties}]->. It is Long if it has the star.
type Edge struct {
	Name       Name
	Types      []Name
	Direction  Direction
	Long       bool
	Min, Max   int
	Properties *Node
}

// Unwind is UNWIND List AS Name.
type Unwind struct {
	List *Node
	Name Name
}

// Projection is WITH or RETURN.
type Projection struct {
	Return, Distinct, Star bool
	Items                  []Item
	Order                  []Sort
	Skip, Limit, Where     *Node
	Pos                    int
}

// Item is an expression and the name of its column.
type Item struct {
	Node *Node
	Name Name
}

// Sort is one key of ORDER BY.
type Sort struct {
	Node       *Node
	Descending bool
}

// Form is the kind of an expression.
type Form uint8

// The forms, with the fields that each uses.
const (
	Literal   Form = iota // Value: nil, a bool, an int64, a float64 or a string
	Variable              // Name
	Parameter             // Name
	Property              // Args[0].Names[0]
	Index                 // Args[0][Args[1]]
	Slice                 // Args[0][Args[1]..Args[2]]; a bound may be nil
	List                  // Args
	Map                   // Names and Args
	Call                  // Name in lower case, Args and Distinct; count(*) has no Args
	Unary                 // Name and Args
	Binary                // Name and Args
	HasLabel              // Args[0] and Labels
	Case                  // Args: the subject or nil, the ELSE or nil, then WHEN and THEN in pairs
	Loop                  // Name is all, any, none, single or list; Names[0] IN Args[0] WHERE Args[1] | Args[2]
	Reduce                // Names[0] = Args[0], Names[1] IN Args[1] | Args[2]
	Subquery              // Name is exists, count, collect or pattern; Match
	Picked                // Args[0] {entries}, of which Args[1] is the map; Name is * if .* is among them
)

// Node is an expression, which is written from Pos up to End.
type Node struct {
	Form     Form
	Name     string
	Value    any
	Args     []*Node
	Names    []Name
	Labels   [][]Name
	Match    *Match
	Distinct bool
	Pos, End int
	depth    int
}

// Same reports whether two expressions differ at most in spacing and parentheses.
func Same(source string, a, b *Node) bool {
	if a == nil || b == nil {
		return a == b
	}
	sameNames := func(a, b []Name) bool {
		return slices.EqualFunc(a, b, func(a, b Name) bool { return a.Text == b.Text })
	}
	return a.Form == b.Form && a.Name == b.Name && a.Value == b.Value && a.Distinct == b.Distinct &&
		sameNames(a.Names, b.Names) && slices.EqualFunc(a.Labels, b.Labels, sameNames) &&
		(a.Match == nil || source[a.Pos:a.End] == source[b.Pos:b.End]) &&
		slices.EqualFunc(a.Args, b.Args, func(a, b *Node) bool { return Same(source, a, b) })
}

// Text returns the expression as it is written, on one line.
func (n *Node) Text(source string) string {
	return strings.Join(strings.Fields(source[n.Pos:n.End]), " ")
}

// Conjuncts lists the conditions that AND joins in n, which may be nil.
func (n *Node) Conjuncts() []*Node {
	switch {
	case n == nil:
		return nil
	case n.Form == Binary && n.Name == "AND":
		return append(n.Args[0].Conjuncts(), n.Args[1].Conjuncts()...)
	}
	return []*Node{n}
}
