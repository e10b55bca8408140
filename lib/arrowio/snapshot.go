package arrowio

import "github.com/edgewise-graph/edgewise/lib/graph"

func (r *request) reopen(found *content) (*graph.Graph, error) { return found.graph, nil }
