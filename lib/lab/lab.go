// Package lab is what a notebook calls first: [Load] a graph from almost any
// file, or take a [Sample]; [Show] a result; [Save] it.
//
//	g := lab.Must(lab.Load("routes.parquet", lab.LoadOptions{Source: "origin", Target: "destination"}))
//	lab.Show(lab.Must(g.PageRank()).Top(10))
package lab

import "github.com/edgewise-graph/edgewise/internal/host/display"

// Must returns value, or panics with err. It is for compiled Go and GoNB. A cell
// of Edgewise's own kernel unwraps such a pair by itself.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Show displays a graph, table, chart or any other value in the running cell, in
// Edgewise's kernel or in GoNB. Anywhere else it prints text.
func Show(x any) { display.Show(x) }
