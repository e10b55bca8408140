package main

import (
	"fmt"
	"time"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/graph"
)

// Each loop counts the edges that lead to a vertex with an odd id, in one of
// the ways that a user would write it.

func byRow(c *csr.Graph) (odd int) {
	for u := range c.NumVertices() {
		for _, v := range c.Row(u) {
			odd += int(v & 1)
		}
	}
	return odd
}

func byIndex(c *csr.Graph) (odd int) {
	targets := c.Targets()
	for u := 0; u < c.NumVertices(); u++ {
		lo, hi := c.Span(u)
		for slot := lo; slot < hi; slot++ {
			odd += int(targets[slot] & 1)
		}
	}
	return odd
}

func byIterator(c *csr.Graph) (odd int) {
	for u := range c.NumVertices() {
		for v := range c.Neighbors(u) {
			odd += v & 1
		}
	}
	return odd
}

// measure prints a line for each loop: its name, its result and its time in seconds.
func measure(g *graph.Graph) {
	for name, loop := range map[string]func(*csr.Graph) int{"row": byRow, "index": byIndex, "iterator": byIterator} {
		began := time.Now()
		result := loop(g.CSR())
		fmt.Println(name, result, time.Since(began).Seconds())
	}
}
