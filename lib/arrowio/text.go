package arrowio

import (
	"errors"

	"github.com/edgewise-graph/edgewise/internal/input"
	"github.com/edgewise-graph/edgewise/lib/graph"
)

func (r *request) readText(*input.File, Format, *part) (*content, error) {
	return nil, errors.New("only Parquet and Arrow files are read")
}

func (r *request) reopen(found *content) (*graph.Graph, error) { return found.graph, nil }
