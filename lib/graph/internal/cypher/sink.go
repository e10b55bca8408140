package cypher

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// batch is rows, by column.
type batch struct {
	columns []value.Vector
	size    int
}

// meter counts the bytes that the sinks of a stage hold.
type meter struct{ held, checked atomic.Int64 }

// mostHeld keeps every value.Set within its 2³² rows, each of which is charged at least 64 bytes.
const mostHeld = 60 << 32

// add fails unless there is room for as much again, which growing a column or making a table of it takes.
func (m *meter) add(bytes int64) {
	held := m.held.Add(bytes)
	if held > mostHeld {
		expr.Check(fmt.Errorf("the query finds too many rows to hold: add LIMIT, or count them (the limit is %s)", memory.Format(mostHeld)))
	}
	if checked := m.checked.Load(); held > checked+checked/8 && m.checked.CompareAndSwap(checked, held) {
		if err := memory.Check("going on", held, 1); err != nil {
			expr.Check(fmt.Errorf("the query finds too many rows to hold: add LIMIT, or count them (%w)", err))
		}
	}
}

// sink gathers the rows or the groups of one task, or of all.
type sink struct {
	*stage
	batch
	groups  value.Set
	states  []value.State // for each group, one for each aggregate
	last    int           // the group of the row before
	row     []value.Value
	waiting []*batch // rows that size counts, and that are not yet copied into the columns
	trimmed bool     // whether the first wanted rows are the best before the rest

	meter            *meter
	charged, pending int64
}

func (s *stage) newSink(m *meter) *sink {
	return &sink{stage: s, batch: batch{columns: make([]value.Vector, len(s.columns))}, row: make([]value.Value, len(s.columns)), meter: m}
}

func (k *sink) charge(bytes int64) {
	if k.pending += bytes; k.pending > 1<<16 {
		k.charged, k.pending, bytes = k.charged+k.pending, 0, k.pending
		k.meter.add(bytes)
	}
}

func (k *sink) release() {
	k.meter.add(-k.charged)
	k.charged, k.pending = 0, 0
}

func (k *sink) full() bool { return k.size >= k.wanted && k.order == nil }

// add takes the row of a frame, and reports whether more are wanted.
func (k *sink) add(f *expr.Frame) bool {
	for i, column := range k.stage.columns {
		k.row[i] = f.Row[column.Slot]
	}
	if k.grouped {
		k.accumulate(f, k.statesOf(k.group()))
		return !k.full()
	}
	for range min(f.Weight, int64(k.wanted)) {
		if k.full() || k.trimmed && !k.beats(k.wanted-1) {
			break
		}
		f.Tick(1)
		k.append()
		k.trim()
	}
	return !k.full()
}

func (k *sink) append() {
	bytes := 16 * int64(len(k.row))
	for i, v := range k.row {
		if k.batch.columns[i].Append(v); v.Ref != nil {
			bytes += v.Footprint()
		}
	}
	k.size++
	k.charge(bytes)
}

// group returns the number of the group of row, which it adds if it is new.
func (k *sink) group() int {
	same := k.size > 0
	for i := 0; same && i < len(k.row); i++ {
		same = k.row[i].Ref == nil && k.row[i].Scalar == k.batch.columns[i].At(k.last).Scalar
	}
	if same {
		return k.last
	}
	var added bool
	if k.last, added = k.groups.Add(k.row...); added {
		const entry = 64 // bytes, of a map or of a state
		k.append()
		k.states = append(k.states, make([]value.State, len(k.aggregates))...)
		k.charge(entry * int64(1+len(k.aggregates)))
	}
	return k.last
}

func (k *sink) statesOf(group int) []value.State {
	return k.states[group*len(k.aggregates):][:len(k.aggregates)]
}

func (k *sink) accumulate(f *expr.Frame, states []value.State) {
	for i := range states {
		a, state := &k.aggregates[i], &states[i]
		if a.argument == nil {
			expr.CheckAt(a.pos, state.Count(f.Weight))
			continue
		}
		v, kept := a.argument.Eval(f), state.Kept()
		if expr.CheckAt(a.pos, a.Add(state, v, f.Weight)); state.Kept() > kept {
			k.charge(int64(state.Kept()-kept) * (v.Footprint() + value.Size))
		}
	}
}

// merge takes in the rows of the next task.
func (k *sink) merge(later *sink) {
	bytes := later.charged + later.pending
	if later.release(); !k.grouped {
		k.charge(bytes)
		if k.size, k.waiting = k.size+later.size, append(k.waiting, &later.batch); k.order != nil && k.wanted < noLimit {
			k.join()
			k.trim()
		}
		return
	}
	var held, added int64
	for group := range later.size {
		for i := range k.row {
			k.row[i] = later.batch.columns[i].At(group)
		}
		states := k.statesOf(k.group())
		for i, from := range later.statesOf(group) {
			kept := states[i].Kept()
			expr.CheckAt(k.aggregates[i].pos, k.aggregates[i].Merge(&states[i], &from))
			held, added = held+int64(from.Kept()), added+int64(states[i].Kept()-kept)
		}
	}
	k.charge(bytes / max(held, 1) * added)
}

func (k *sink) join() {
	for i := range k.batch.columns {
		column := &k.batch.columns[i]
		column.Grow(k.size - column.Len())
		for _, rows := range k.waiting {
			column.Extend(&rows.columns[i])
			rows.columns[i] = value.Vector{}
		}
	}
	k.waiting = nil
}

// finish returns the rows of the stage.
func (k *sink) finish(f *expr.Frame) *batch {
	if k.join(); k.grouped {
		if len(k.row) == 0 && k.aggregates != nil {
			k.group() // there is a count even of no rows
		}
		for i, a := range k.aggregates {
			var results value.Vector
			for group := range k.size {
				v, err := a.Result(&k.statesOf(group)[i])
				expr.CheckAt(a.pos, err)
				results.Append(v)
				f.Tick(1)
			}
			k.batch.columns = append(k.batch.columns, results)
		}
	}
	if k.order != nil {
		k.sort(f)
	}
	end := min(k.size, k.wanted)
	rows := &batch{slices.Clone(k.batch.columns), max(end-k.skip, 0)}
	for i := range rows.columns {
		rows.columns[i] = rows.columns[i].Slice(end-rows.size, end)
	}
	return rows
}
