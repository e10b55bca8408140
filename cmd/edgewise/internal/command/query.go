package command

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

// Query is one use of Cypher.
type Query struct {
	Parameters []string // each NAME=VALUE
	Out        string
	Saving     lab.SaveOptions
}

// Do runs a query on the graph in a file, and writes the result.
func (q *Query) Do(path string, loading lab.LoadOptions, cypher string) error {
	parameters := map[string]any{}
	for _, given := range q.Parameters {
		name, text, found := strings.Cut(given, "=")
		if !found {
			return fmt.Errorf("--param takes NAME=VALUE, but got %q", given)
		}
		parameters[name] = parameterValue(text)
	}
	return withGraph(path, loading, func(g *graph.Graph) error {
		result, err := g.Query(cypher, graph.QueryOptions{Parameters: parameters})
		if err != nil {
			return err
		}
		return lab.SaveWith(q.Out, result, q.Saving)
	})
}

// parameterValue reads JSON, and takes anything else as text.
func parameterValue(text string) (value any) {
	decoder := json.NewDecoder(strings.NewReader(text))
	if decoder.UseNumber(); !json.Valid([]byte(text)) || decoder.Decode(&value) != nil {
		return text
	}
	return withNumbers(value)
}

// withNumbers keeps integers whole, since a float would round a large key.
func withNumbers(value any) any {
	switch v := value.(type) {
	case json.Number:
		if whole, err := v.Int64(); err == nil {
			return whole
		}
		value, _ = v.Float64() // infinite if it is too large
	case []any:
		for i := range v {
			v[i] = withNumbers(v[i])
		}
	case map[string]any:
		for key := range v {
			v[key] = withNumbers(v[key])
		}
	}
	return value
}
