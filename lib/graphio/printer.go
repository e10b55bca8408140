package graphio

import (
	"bufio"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
)

// printer is a graph laid out for writing, and where it goes. After the first
// error its loops end.
type printer struct {
	ctx   context.Context
	out   *bufio.Writer
	err   error
	task  *progress.Task
	notes []string
	// escaped is whether a note has told of text that the format cannot hold.
	escaped bool

	directed         bool
	keys             []string // by dense id, all different
	bareKeys         []string // the same, without the partition that tells equal ones apart
	integerKeys      bool
	numFirstSide     int // of a graph whose edges all lead from one partition to a second; else 0
	sources, targets []uint32
	partition        *field // among vertexFields, or nil
	weight           *field // among edgeFields, or nil
	vertexFields     []*field
	edgeFields       []*field
}

type fieldKind int

const (
	textField fieldKind = iota
	integerField
	realField
	boolField
)

// field is an attribute to write. A value is nil, or the string, int64,
// float64 or bool that kind says.
type field struct {
	name  string
	kind  fieldKind
	value func(row int) any
}

func (p *printer) printf(format string, args ...any) {
	_, err := fmt.Fprintf(p.out, format, args...)
	p.fail(err)
}

func (p *printer) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (p *printer) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(p.notes, text) {
		p.notes = append(p.notes, text)
	}
}

func (p *printer) vertices() iter.Seq[int] { return p.rows(len(p.keys)) }
func (p *printer) edges() iter.Seq[int]    { return p.rows(len(p.sources)) }

func (p *printer) rows(n int) iter.Seq[int] {
	const batch = 1 << 14
	return func(yield func(int) bool) {
		for row := 0; row < n && p.err == nil && yield(row); row++ {
			if row%batch == batch-1 {
				p.task.Add(batch)
				p.fail(context.Cause(p.ctx))
			}
		}
	}
}

// values yields the fields that have a value in a row.
func values(fields []*field, row int) iter.Seq2[*field, any] {
	return func(yield func(*field, any) bool) {
		for _, f := range fields {
			if value := f.value(row); value != nil && !yield(f, value) {
				return
			}
		}
	}
}

// leaveOut says which attributes a format has no place for.
func (p *printer) leaveOut(format string, kept ...*field) {
	p.partition = nil
	var names []string
	for _, f := range slices.Concat(p.vertexFields, p.edgeFields) {
		if f != p.weight && !slices.Contains(kept, f) {
			names = append(names, fmt.Sprintf("%q", f.name))
		}
	}
	if len(names) > 0 {
		p.note("%s cannot hold these attributes, which are left out: %s", format, strings.Join(names, ", "))
	}
}

func findField(fields []*field, name string) *field {
	for _, f := range fields {
		if f.name == name {
			return f
		}
	}
	return nil
}

// ends is the same for parallel edges, and for no others.
func (p *printer) ends(e int) uint64 {
	u, v := p.sources[e], p.targets[e]
	if !p.directed {
		u, v = min(u, v), max(u, v)
	}
	return uint64(u)<<32 | uint64(v)
}

func (p *printer) hasParallelEdges() bool {
	pairs := make([]uint64, len(p.sources))
	for e := range pairs {
		pairs[e] = p.ends(e)
	}
	slices.Sort(pairs)
	return len(slices.Compact(pairs)) < len(p.sources)
}

func (p *printer) direction() string {
	if p.directed {
		return "directed"
	}
	return "undirected"
}
