package engine

import (
	"context"
	"errors"
	"fmt"
	"go/token"
	"slices"
	"strconv"

	"github.com/edgewise-graph/edgewise/kernel/internal/source"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// sql runs as the Go that calls duck.Query, which finds the variables by itself.
func (e *Engine) sql(ctx context.Context, s step, front Front) ([]any, error) {
	// A cell may have taken the name duck.
	code := fmt.Sprintf("import _sql %q\n", source.Module+"/lib/duck")
	call := "_sql.Query(" + strconv.Quote(s.text) + ")"
	switch {
	case s.argument == "":
		code += call
	case token.IsIdentifier(s.argument) && s.argument != "_":
		code += s.argument + " := " + call + "\n" + s.argument
	default:
		return nil, errors.New("%%sql takes the name of a variable for the result, or nothing; the query starts on the next line")
	}
	values, err := e.runShown(ctx, code, front)
	if err != nil {
		if cause := Explain(err).Cause; cause != nil {
			return nil, cause // without the place in code, which the user has not written
		}
		return nil, errors.New(Explain(err).Message)
	}
	switch result := values[0].(*table.Table); {
	case len(result.Names()) == 0:
		return nil, nil
	case slices.Equal(result.Names(), []string{"explain_key", "explain_value"}):
		for row := range result.NumRows() {
			fmt.Fprint(front.Stdout, result.Columns()[1].Value(row))
		}
		return nil, nil
	}
	return values, nil
}
