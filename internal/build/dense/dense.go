// Package dense turns the ids of a table into dense ids, 0 to n-1 in ascending
// order of key, on all cores.
//
// It is fast because it never boxes a value or allocates for a row. Integers
// that lie close together are ranked in a bitmap that stays in cache; other ids
// go through a flat hash table (intern.go); and of a dictionary-coded column
// only the dictionary is looked at.
package dense

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Missing is the dense id of a null, a NaN or an empty string.
const Missing = compact.Null

// Numbering is the outcome of Number.
type Numbering struct {
	// Keys holds each distinct id once, in ascending order. It is an
	// *table.IntColumn if every id is an integer that prints back the same, and
	// otherwise a *table.StringColumn.
	Keys table.Column
	// IDs has, for each column, the dense id in each row. They are the caller's.
	IDs [][]uint32
	// AnyMissing is false if no row is Missing.
	AnyMissing bool
	// Notes are what the user should know of the ids.
	Notes []string
}

// Number gives dense ids to the values of all the columns together. It
// overwrites compact columns that are marked spare.
func Number(ctx context.Context, columns ...table.Column) (*Numbering, error) {
	in := &input{}
	result := &Numbering{}
	for _, c := range columns {
		ids, err := in.addColumn(ctx, c)
		if err != nil {
			return nil, err
		}
		result.IDs = append(result.IDs, ids)
	}
	task := progress.Start(ctx, "numbering vertices", int64(len(in.blocks)))
	defer task.Finish()
	integers, err := in.unify(ctx)
	if err != nil {
		return nil, err
	}
	if integers {
		result.Keys, err = numberInts(ctx, in.blocks, task)
	} else {
		result.Keys, err = numberByHash(ctx, in.blocks, false, task)
	}
	if err != nil {
		return nil, err
	}
	if err := in.decode(ctx); err != nil {
		return nil, err
	}
	result.AnyMissing = in.missing.Load()
	for _, b := range in.blocks {
		result.AnyMissing = result.AnyMissing || b.nulls != nil
	}
	if in.inexact.Load() {
		result.Notes = append(result.Notes, "the ids are floats, some too large for every digit to be right; different ids may have become one before they were stored")
	}
	if keys, ok := result.Keys.(*table.StringColumn); ok {
		if a, b, found := sameNumber(keys); found {
			result.Notes = append(result.Notes, fmt.Sprintf("the ids %q and %q spell one number, but are kept as two vertices", a, b))
		}
	}
	return result, nil
}

// unify makes all blocks integers if it can, and otherwise all text.
func (in *input) unify(ctx context.Context) (integers bool, err error) {
	var isText atomic.Bool
	err = parallel.Each(ctx, len(in.blocks), func(_, i int) error {
		b := in.blocks[i]
		if b.markMissing(); !isText.Load() && !b.parseInts(&in.inexact) {
			isText.Store(true)
		}
		return nil
	})
	if err != nil || !isText.Load() {
		return true, err
	}
	return false, parallel.Each(ctx, len(in.blocks), func(_, i int) error {
		in.blocks[i].spell()
		return nil
	})
}
