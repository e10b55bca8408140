package engine

import (
	"context"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/source"
	"github.com/edgewise-graph/edgewise/lib/graph"
)

var parameterName = regexp.MustCompile("\\$`?([\\pL_][\\pL\\d_]*)")

// cypher runs as the Go that calls Query, with the variables that the query names as its parameters.
func (e *Engine) cypher(ctx context.Context, s step, front Front) ([]any, error) {
	session, err := e.session()
	if err != nil {
		return nil, err
	}
	names := strings.Fields(s.argument)
	if len(names) == 0 || len(names) > 2 || slices.ContainsFunc(names, func(name string) bool { return !token.IsIdentifier(name) }) {
		return nil, errors.New("%%cypher takes the name of a graph, and then perhaps one for the result; the query starts on the next line")
	}
	if value, found := session.Value(names[0]); !found {
		return nil, fmt.Errorf("no variable is called %s: %%%%cypher takes the name of a graph first", names[0])
	} else if g, ok := value.(*graph.Graph); !ok || g == nil {
		return nil, fmt.Errorf("%s is not a graph: %%%%cypher takes the name of a graph first", names[0])
	}
	parameters, used := "", parameterName.FindAllStringSubmatch(s.text, -1)
	for _, object := range session.Names() {
		switch object.(type) {
		case *types.Var, *types.Const:
			if slices.ContainsFunc(used, func(match []string) bool { return match[1] == object.Name() }) {
				parameters += fmt.Sprintf("%q: %[1]s, ", object.Name())
			}
		}
	}
	// A cell may have taken the name graph.
	code := fmt.Sprintf("%s.Query(%q, _cypher.QueryOptions{Parameters: map[string]interface{}{%s}})", names[0], s.text, parameters)
	if len(names) == 2 && names[1] != "_" {
		code = names[1] + " := " + code + "\n" + names[1]
	}
	values, err := e.runShown(ctx, fmt.Sprintf("import _cypher %q\n%s", source.Module+"/lib/graph", code), front)
	if err != nil {
		return nil, errors.New(Explain(err).Message) // without the place in code, which the user has not written
	}
	return values, nil
}
