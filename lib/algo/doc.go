// Package algo holds the graph algorithms. Each takes a context, any
// [gci.Graph] and dense vertex ids, and returns slices indexed by those ids.
// Package graph offers the same algorithms by key, returning tables.
//
// A graph that is not a [csr.Graph] is copied into one first, at a cost of
// O(V+E), so no inner loop makes an interface call. To run several algorithms
// on such a graph, convert it once with [csr.From]: forms derived from it, such
// as the transpose, are then built once and kept. Results are never kept.
//
// Options come last, as one optional struct whose zero value is the default.
// Every call stops soon after its context ends, and returns the cause. The same
// input and seed give the same output on any number of cores, floating-point
// values within the stated tolerance. Nothing recurses on a graph's depth.
//
// In costs, V is the number of vertices and E the number of edges.
package algo
