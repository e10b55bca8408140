package engine

import (
	"context"
	"fmt"
	"go/types"
	"io"
	"reflect"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/kernel/internal/assist"
)

const whoCells = 60

// who runs as a cell does, since it calls methods of the values.
func (e *Engine) who(ctx context.Context, front Front) error {
	return e.Call(ctx, func() any { return e.printNames(front.Stdout) }, front)
}

func (e *Engine) printNames(out io.Writer) error {
	session, err := e.session()
	if err != nil {
		return err
	}
	names := slices.DeleteFunc(session.Names(), func(o types.Object) bool { return assist.Kind(o) == "module" })
	if len(names) == 0 {
		fmt.Fprintln(out, "Nothing is defined yet.")
		return nil
	}
	slices.SortFunc(names, func(a, b types.Object) int { return strings.Compare(a.Name(), b.Name()) })
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, object := range names {
		kind, about := assist.TypeString(object.Type()), ""
		switch object := object.(type) {
		case *types.TypeName:
			kind, about = "type", assist.TypeString(object.Type().Underlying())
		case *types.Const:
			about = object.Val().String()
		case *types.Var:
			value, _ := session.Value(object.Name())
			about = glance(value)
		}
		about = markup.Clip(about, whoCells)
		if names := session.Outdated(object); names != nil {
			about = strings.TrimSpace(about + " (uses the earlier " + strings.Join(names, ", ") + ")")
		}
		fmt.Fprintf(w, "%s\t%s\t%s\n", object.Name(), markup.Clip(kind, whoCells), about)
	}
	err = w.Flush()
	for line := range strings.Lines(text.String()) {
		fmt.Fprintln(out, strings.TrimRight(line, " \n"))
	}
	return err
}

// glance says a little about a value, at no cost however large it is.
func glance(value any) (about string) {
	defer func() {
		if r := recover(); r != nil {
			about = "cannot be shown"
		}
	}()
	v := reflect.ValueOf(value)
	if v.Kind() == reflect.Pointer && v.IsNil() {
		return "nil"
	}
	switch value := value.(type) {
	case interface {
		NumVertices() int
		NumEdges() int
	}:
		return phrase.Count(value.NumVertices(), "vertex") + ", " + phrase.Count(value.NumEdges(), "edge")
	case interface{ NumRows() int }:
		return phrase.Count(value.NumRows(), "row")
	}
	switch {
	case v.Kind() == reflect.String:
		return phrase.Quote(v.String())
	case v.Kind() == reflect.Slice, v.Kind() == reflect.Map, v.Kind() == reflect.Array:
		return phrase.Count(v.Len(), "element")
	case v.Kind() == reflect.Bool, v.CanInt(), v.CanUint(), v.CanFloat(), v.CanComplex():
		return fmt.Sprint(value)
	}
	return ""
}
