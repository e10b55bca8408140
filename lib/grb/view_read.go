package grb

import (
	"iter"
	"reflect"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
)

// Shape returns the numbers of rows and columns.
func (v *View) Shape() (rows, cols int) { return v.shown() }

// Err says what was wrong with the arguments that the view was made from, or
// why the last loop over it could not work it out.
func (v *View) Err() error {
	if err := v.loopErr.Load(); err != nil {
		return *err
	}
	return v.err
}

// Find works out the one entry at a position. The value is nil if there is none.
func (v *View) Find(row, col int) (value any, err error) {
	err = runInCell(func(j job) {
		i, k := viewOf(v).outward(row, col)
		if !v.holds(i, k) {
			check(v.outside(i, k))
		}
		for _, found := range valuesOf(v.evaluate(j, window{i, i + 1, k, k + 1})) {
			value = found
		}
	})
	return value, err
}

// All yields the position and value of each entry, by row and then by column.
// If the view cannot be worked out it yields nothing, and says why on standard
// error and in Err.
func (v *View) All() iter.Seq2[[2]int, any] {
	return func(yield func([2]int, any) bool) {
		var d data
		if v.prepareLoop(func(j job) { d = v.whole(j).sparse(j) }) {
			for at, value := range valuesOf(d) {
				if at[0], at[1] = v.outward(at[0], at[1]); !yield(at, value) {
					return
				}
			}
		}
	}
}

// Floats is All with each value as a float64, or as 1 if it is not a number.
func (v *View) Floats() iter.Seq2[[2]int, float64] {
	return func(yield func([2]int, float64) bool) {
		var d data
		if !v.prepareLoop(func(j job) {
			if d = v.whole(j).sparse(j); arithmeticOf(d.scalar().goType()) == nil {
				d = structureOf(d)
			}
			d = floatType.convert(d, d.isWide())
		}) {
			return
		}
		stored, uniform := d.slice()
		values := stored.([]float64)
		d.walk(func(i, k, slot int) bool {
			i, k = v.outward(i, k)
			return yield([2]int{i, k}, values[slot*oneIf(!uniform)])
		})
	}
}

// prepareLoop reports whether work succeeded, since an iterator cannot return an
// error. Loops read the sparse form, which their bodies cannot change.
func (v *View) prepareLoop(work func(j job)) bool {
	err := run(unstoppable.ctx, func(j job) {
		viewOf(v)
		work(j)
	})
	if v.loopErr.Store(&err); err != nil {
		ambient.Note(ambient.Context(), "the view has no entries to give: "+err.Error())
	}
	return err == nil
}

// valuesOf yields each entry of d, by stored position.
func valuesOf(d data) iter.Seq2[[2]int, any] {
	values, uniform := d.slice()
	return func(yield func([2]int, any) bool) {
		d.walk(func(i, k, slot int) bool {
			return yield([2]int{i, k}, reflect.ValueOf(values).Index(slot*oneIf(!uniform)).Interface())
		})
	}
}
