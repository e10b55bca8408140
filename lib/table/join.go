package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/build/origin"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

// JoinOptions are the choices in a join.
type JoinOptions struct {
	// OtherKey is the key column of the other table, if it has another name.
	OtherKey string
	// MoreKeys are further columns of both tables that must also be equal.
	MoreKeys []string
	// Inner leaves out the rows that have no match.
	Inner bool
}

// Join adds the columns of another table, from its rows that have the same key.
// Rows keep their order. One without a match gets nulls, and one with several is
// repeated; a note counts both. A null matches nothing, and a number matches the
// string that spells it. A name that both tables have gets "_2" in the other.
func (t *Table) Join(other Tabular, key string, opts ...JoinOptions) (*Table, error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	if argument.IsNil(other) {
		return nil, errors.New("the table to join is nil")
	}
	right := other.AsTable()
	leftKeys, err := t.indexes(append([]string{key}, opt.MoreKeys...))
	if err != nil {
		return nil, err
	}
	rightKeys, err := right.indexes(append([]string{cmp.Or(opt.OtherKey, key)}, opt.MoreKeys...))
	if err != nil {
		return nil, fmt.Errorf("the other table: %w", err)
	}
	var codes [][]int
	var count int
	for i := range leftKeys {
		more, distinct := encode(alike(t.columns[leftKeys[i]], right.columns[rightKeys[i]])...)
		if i == 0 {
			codes, count = more, distinct
		} else {
			count = refine(codes, more, true)
		}
	}
	leftRows, rightRows, notes, err := match(codes[0], bucketsOf(codes[1], count), opt.Inner, len(t.columns)+len(right.columns))
	if err != nil {
		return nil, err
	}
	notes = append(notes, mixedKinds(t.columns[leftKeys[0]], right.columns[rightKeys[0]], leftRows, rightRows)...)
	joined := t.take(leftRows).WithNotes(notes...)
	names, columns := joined.Names(), joined.columns
	for i, name := range right.names {
		if slices.Contains(rightKeys, i) {
			continue
		}
		for n := 2; slices.Contains(names, name); n++ {
			name = right.names[i] + "_" + strconv.Itoa(n)
		}
		names, columns = append(names, name), append(columns, right.columns[i].Take(rightRows))
	}
	return joined.reshaped(names, columns)
}

// alike returns two columns as built-in ones of one type.
func alike(a, b Column) []Column {
	pair := []Column{Plain(a), Plain(b)}
	if pair[0].Type() != pair[1].Type() {
		for i, c := range pair {
			pair[i] = asKeys(c)
		}
	}
	return pair
}

// asKeys spells a built-in column so that a float meets the integer that it
// equals: -0 is 0, and 2⁶⁰ has all its digits.
func asKeys(c Column) Column {
	floats, ok := c.(*FloatColumn)
	if !ok {
		return asText(c)
	}
	return build(String, c.Len(), func(row int) any {
		switch x := floats.values[row]; {
		case floats.absent(row):
			return nil
		case x == math.Trunc(x) && math.Abs(x) <= 1<<64:
			return strconv.FormatFloat(x+0, 'f', 0, 64)
		default:
			return Text(x)
		}
	})
}

// mixedKinds notes rows that were paired by equal keys of different kinds of vertex.
func mixedKinds(left, right Column, leftRows, rightRows []int) []string {
	a, b := origin.KindsOf(Plain(left)), origin.KindsOf(Plain(right))
	if !origin.Related(a, b) {
		return nil
	}
	for i, row := range leftRows {
		if other := rightRows[i]; other >= 0 && a.Of(row) != b.Of(other) {
			return []string{fmt.Sprintf("the join paired different vertices that share a key, such as %s %s and %s %[2]s; where both tables have a column for the partition, give it in MoreKeys",
				a.Of(row), Text(left.Value(row)), b.Of(other))}
		}
	}
	return nil
}

// match pairs each left row with the right rows that have its code, or with -1.
func match(codes []int, right buckets, inner bool, width int) (leftRows, rightRows []int, notes []string, err error) {
	matches := func(code int) []int {
		if code == 0 {
			return nil
		}
		return right.of(code)
	}
	var total, unmatched, repeated int
	for _, code := range codes {
		n := len(matches(code))
		total, unmatched, repeated = total+max(n, 1), unmatched+1-min(n, 1), repeated+min(max(n-1, 0), 1)
	}
	if err := memory.Check("the "+phrase.Count(total, "row")+" of the join", int64(total), int64(16+8*width)); err != nil {
		return nil, nil, nil, err
	}
	leftRows, rightRows = make([]int, 0, total), make([]int, 0, total)
	for row, code := range codes {
		found := matches(code)
		if len(found) == 0 && !inner {
			found = []int{-1}
		}
		for _, other := range found {
			leftRows, rightRows = append(leftRows, row), append(rightRows, other)
		}
	}
	if unmatched > 0 && !inner {
		notes = append(notes, phrase.Count(unmatched, "row")+" had no match in the join, and got nulls")
	}
	if repeated > 0 {
		notes = append(notes, phrase.Count(repeated, "row")+" had several matches in the join, and got a row for each")
	}
	return leftRows, rightRows, notes, nil
}
