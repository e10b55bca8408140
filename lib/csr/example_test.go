package csr_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// The airline routes of P3127, figures 1 and 2, in each representation.
func Example_airlineRoutes() {
	const SEA, MSP, SLC, DTW, ATL, BOS = 0, 1, 2, 3, 4, 5
	g, err := csr.Build(context.Background(), 6,
		[]uint32{MSP, SLC, MSP, BOS, SEA, BOS, SEA, BOS},
		[]uint32{DTW, SEA, SLC, SLC, BOS, ATL, MSP, DTW},
		csr.Options{Undirected: true, Weights: []float64{850, 1357, 1981, 3835, 4016, 1523, 2704, 1191}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g)
	matrix, err := g.Unweighted().Coordinates().Dense()
	if err != nil {
		log.Fatal(err)
	}
	for u, airport := range []string{"SEA", "MSP", "SLC", "DTW", "ATL", "BOS"} {
		fmt.Println(airport, matrix[u], g.Row(u))
	}
	fmt.Println(len(g.Coordinates().Rows), "coordinates,", len(g.PackedCoordinates().Rows), "when packed")
	route, _ := gci.FindEdge(g, ATL, BOS)
	fmt.Println(route.Weight, "km from ATL to BOS")
	// Output:
	// compressed graph (undirected, weighted): 6 vertices, 8 edges
	// SEA [0 1 1 0 0 1] [1 2 5]
	// MSP [1 0 1 1 0 0] [0 2 3]
	// SLC [1 1 0 0 0 1] [0 1 5]
	// DTW [0 1 0 0 0 1] [1 5]
	// ATL [0 0 0 0 0 1] [5]
	// BOS [1 0 1 1 1 0] [0 2 3 4]
	// 16 coordinates, 8 when packed
	// 1523 km from ATL to BOS
}

// The actors and movies of P3127, figure 4, as two partitions.
func Example_actorsAndMovies() {
	actors := []string{"Tom Cruise", "Kevin Bacon", "Hugo Weaving", "Carrie-Ann Moss", "Natalie Portman", "Kelly McGillis"}
	movies := []string{"A Few Good Men", "Top Gun", "V for Vendetta", "Black Swan", "The Matrix"}
	type role struct{ actor, movie int }
	roles := []role{{0, 1}, {0, 0}, {1, 0}, {2, 2}, {2, 4}, {3, 4}, {4, 3}, {4, 2}, {5, 1}}

	builder := csr.Builder[csr.None, string, csr.None]{Partitions: []int{0, len(actors)}, Bidirectional: true}
	g, err := builder.MultiPass(context.Background(), csr.Project(slices.Values(roles), func(r role) csr.Edge[csr.None] {
		return csr.Edge[csr.None]{Source: r.actor, Target: len(actors) + r.movie}
	}))
	if err != nil {
		log.Fatal(err)
	}
	copy(g.VertexValues(), slices.Concat(actors, movies))
	for movie := range gci.PartitionVertices(g, 1) {
		var cast []string
		for e := range g.InEdges(movie) {
			cast = append(cast, g.VertexValue(e.Source))
		}
		fmt.Printf("%s: %q\n", g.VertexValue(movie), cast)
	}
	// Output:
	// A Few Good Men: ["Tom Cruise" "Kevin Bacon"]
	// Top Gun: ["Tom Cruise" "Kelly McGillis"]
	// V for Vendetta: ["Hugo Weaving" "Natalie Portman"]
	// Black Swan: ["Natalie Portman"]
	// The Matrix: ["Hugo Weaving" "Carrie-Ann Moss"]
}

// A web graph as in Boost's manual: each vertex is a page, each edge a link.
func Example_webGraph() {
	type page struct{ url string }
	type link = csr.Edge[csr.None]
	urls := []string{"/", "/docs", "/docs/csr", "/download"}

	web, err := csr.Builder[csr.None, page, string]{
		Value: "The web graph:",
		VertexValues: csr.Project(slices.Values(urls), func(url string) csr.Vertex[page] {
			return csr.Vertex[page]{ID: slices.Index(urls, url), Value: page{url}}
		}),
	}.Literal(context.Background(), []link{{Source: 1, Target: 2}, {Source: 0, Target: 3}, {Source: 0, Target: 1}})
	if err != nil {
		log.Fatal(err)
	}
	if web, err = web.AddEdges(context.Background(), slices.Values([]link{{Source: 2, Target: 0}})); err != nil {
		log.Fatal(err)
	}
	web.VertexValues()[3].url = "/install"
	fmt.Println(web.GraphValue())
	for e := range gci.Edges(web) {
		fmt.Println(web.VertexValue(e.Source).url, "->", web.VertexValue(e.Target).url)
	}
	// Output:
	// The web graph:
	// / -> /docs
	// / -> /install
	// /docs -> /docs/csr
	// /docs/csr -> /
}

func ExampleSizedBuilder() {
	var small csr.SizedBuilder[csr.None, csr.None, csr.None, uint8, uint16]
	_, err := small.Literal(context.Background(), []csr.Edge[csr.None]{{Source: 1, Target: 300}})
	fmt.Println(err)
	// Output: edge 0 goes from 1 to 300, but vertex ids of type uint8 run from 0 to 254: a larger graph needs a wider type
}
