//go:build cgo

package duck_test

import (
	"fmt"

	"github.com/edgewise-graph/edgewise/lib/duck"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

func ExampleQuery() {
	g := lab.Must(lab.Sample("flights"))
	routes := lab.Must(duck.Query("SELECT target FROM g.edges WHERE source = $from", duck.Options{
		Tables:     map[string]any{"g": g},
		Parameters: map[string]any{"from": "ADK"},
	}))
	fmt.Println(lab.Must(routes.Strings("target")))
	// Output: [ANC]
}
