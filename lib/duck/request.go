package duck

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/duck/internal/embedded"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// newRequest gathers what a query can see: the options, and the notebook's variables.
func newRequest(sql string, names []name, opt Options) (*embedded.Request, error) {
	r := &embedded.Request{SQL: sql, Parameters: map[string]any{}}
	variables := ambient.Variables()
	maps.Copy(r.Parameters, variables)
	maps.Copy(r.Parameters, opt.Parameters)

	values := map[string]any{}
	for variable, value := range variables {
		if !argument.IsNil(value) {
			values[variable] = value
		}
	}
	for given, value := range opt.Tables {
		if argument.IsNil(value) {
			return nil, fmt.Errorf("%q in Tables is nil", given)
		}
		if viewsOf(given, value) == nil {
			return nil, fmt.Errorf("%q in Tables is of type %T, and not a table, a result or a graph", given, value)
		}
		values[given] = value
	}
	for _, variable := range slices.Sorted(maps.Keys(values)) {
		for _, view := range viewsOf(variable, values[variable]) {
			if err := addView(r, view, names); err != nil {
				return nil, err
			}
		}
	}
	return r, nil
}

func viewsOf(variable string, value any) []embedded.View {
	switch value := value.(type) {
	case *graph.Graph:
		return []embedded.View{
			{Graph: variable, Name: "edges", Table: sync.OnceValue(func() *table.Table { return edgesOf(value) })},
			{Graph: variable, Name: "vertices", Table: sync.OnceValue(value.Vertices)},
		}
	case table.Tabular:
		return []embedded.View{{Name: variable, Table: sync.OnceValue(value.AsTable)}}
	}
	return nil
}

// addView settles between names that differ only in case, which are one name to
// SQL, by the way that the query spells it.
func addView(r *embedded.Request, view embedded.View, names []name) error {
	view.Named = isNamed(view, names, strings.EqualFold) || view.Graph == "" && mentions(names, "show", "information_schema")
	at := slices.IndexFunc(r.Views, func(other embedded.View) bool { return other.Key() == view.Key() })
	if at < 0 {
		r.Views = append(r.Views, view)
		return nil
	}
	same := func(a, b string) bool { return a == b }
	switch spelled, other := isNamed(view, names, same), r.Views[at]; {
	case spelled == isNamed(other, names, same) && isNamed(view, names, strings.EqualFold):
		return fmt.Errorf("%s and %s are one name in SQL, which ignores case: rename one", other, view)
	case spelled:
		r.Views[at] = view
	}
	return nil
}

func isNamed(view embedded.View, names []name, equal func(a, b string) bool) bool {
	return slices.ContainsFunc(names, func(n name) bool {
		if view.Graph == "" {
			return equal(n.word, view.Name)
		}
		return equal(n.word, view.Graph) && strings.EqualFold(n.member, view.Name)
	})
}
