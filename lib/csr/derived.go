package csr

import (
	"context"
	"fmt"
	"sync"
)

// cache holds the derived forms of one graph.
type cache struct{ forms sync.Map }

type form struct {
	ready chan struct{} // closed when the build has ended, well or not
	built bool
	value any
}

// Derived returns the form of g that is kept under key, and calls build to make
// it if this is the first request. Concurrent callers wait for one build. A
// build that fails or is canceled is not kept.
//
// As with context values, key should be of an unexported type. Keep a form that
// ignores weights on g.Unweighted(), and never change a form once it is built.
func Derived[T any](ctx context.Context, g *Graph, key any, build func(context.Context) (T, error)) (T, error) {
	var none T
	if g.derived == nil { // the zero Graph
		return build(ctx)
	}
	for {
		if value, ok := peek[T](g, key); ok {
			return value, nil
		}
		entry, taken := g.derived.forms.LoadOrStore(key, &form{ready: make(chan struct{})})
		f := entry.(*form)
		if !taken {
			return buildForm(ctx, g.derived, key, f, build)
		}
		select {
		case <-f.ready:
		case <-ctx.Done():
			return none, context.Cause(ctx)
		}
		if _, ok := f.value.(*T); f.built && !ok {
			return none, fmt.Errorf("the derived form under the key %#v is not a %T", key, none)
		}
	}
}

func buildForm[T any](ctx context.Context, c *cache, key any, f *form, build func(context.Context) (T, error)) (T, error) {
	defer func() {
		if !f.built {
			c.forms.Delete(key)
		}
		close(f.ready)
	}()
	value, err := build(ctx)
	f.value, f.built = &value, err == nil
	return value, err
}

// peek returns a form if it is already built.
func peek[T any](g *Graph, key any) (value T, ok bool) {
	if g.derived == nil {
		return value, false
	}
	if entry, found := g.derived.forms.Load(key); found {
		f := entry.(*form)
		select {
		case <-f.ready:
			if kept, ok := f.value.(*T); ok && f.built {
				return *kept, true
			}
		default:
		}
	}
	return value, false
}

// offer keeps value under key, unless a form is there or is being built.
func offer[T any](g *Graph, key any, value T) {
	f := &form{ready: make(chan struct{}), built: true, value: &value}
	close(f.ready)
	g.derived.forms.LoadOrStore(key, f)
}
