package value

import (
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

// Function is an aggregating function.
type Function uint8

// The aggregating functions.
const (
	Count Function = iota
	Sum
	Avg
	Min
	Max
	Collect
	StDev
	StDevP
	PercentileCont
	PercentileDisc
)

// Functions are the aggregating functions, by their names in lower case.
var Functions = map[string]Function{
	"count": Count, "sum": Sum, "avg": Avg, "min": Min, "max": Max, "collect": Collect,
	"stdev": StDev, "stdevp": StDevP, "percentilecont": PercentileCont, "percentiledisc": PercentileDisc,
}

// Aggregate is one use of an aggregating function.
type Aggregate struct {
	Function Function
	Distinct bool
	Fraction float64 // of a percentile
}

// State is what an aggregate knows of one group. The zero State has seen nothing.
type State struct {
	count int64
	value Value // the sum, or the best so far
	kept  *kept
}

type kept struct {
	items []Value
	seen  Set
}

// Keeps reports whether the aggregate holds on to its values.
func (a Aggregate) Keeps() bool { return a.Distinct || a.Function >= Collect }

// IgnoresRepeats reports whether the number of times that a value comes makes no difference.
func (a Aggregate) IgnoresRepeats() bool { return a.Distinct || a.Function == Min || a.Function == Max }

// Kept is the number of values that the state holds.
func (s *State) Kept() int {
	if s.kept == nil {
		return 0
	}
	return max(len(s.kept.items), s.kept.seen.Len())
}

// Count takes in some rows for count(*).
func (s *State) Count(rows int64) error {
	if s.count += rows; s.count < 0 {
		return ErrOverflow
	}
	return nil
}

// Add takes in a value that comes some number of times.
func (a Aggregate) Add(s *State, v Value, times int64) (err error) {
	switch numeric := a.Function == Sum || a.Function == Avg || a.Function > Collect; {
	case v.IsNull():
		return nil
	case numeric && !v.IsNumber() && (v.Kind != Duration || a.Function > Avg):
		return fmt.Errorf("this aggregate takes numbers, but got %s", v.Kind)
	case a.Keeps():
		return a.keep(s, v, times)
	case a.Function == Avg && v.Kind == Int:
		v = OfFloat(v.Float())
	}
	if times > 1 && (a.Function == Sum || a.Function == Avg) {
		if v, err = Arithmetic('*', v, Of(Int, times)); err != nil {
			return err
		}
	}
	return a.Merge(s, &State{count: times, value: v})
}

func (a Aggregate) keep(s *State, v Value, times int64) error {
	if s.kept == nil {
		s.kept = new(kept)
	}
	if a.Distinct {
		if _, added := s.kept.seen.Add(v); !added || a.Function == Count {
			return nil
		}
		times = 1
	} else if times > 1 {
		if err := memory.Check("the collected values", times, 3*Size); err != nil {
			return err
		}
	}
	for range times {
		s.kept.items = append(s.kept.items, v)
	}
	return nil
}

// Merge takes in the state of later rows.
func (a Aggregate) Merge(s, later *State) (err error) {
	switch {
	case s.count == 0 && s.kept == nil:
		*s = *later
		return nil
	case later.kept != nil && a.Function == Count:
		s.kept.seen.union(&later.kept.seen)
		return nil
	case later.kept != nil:
		for _, v := range later.kept.items {
			_ = a.keep(s, v, 1) // only repeats can fail
		}
		return nil
	case later.count == 0:
		return nil
	case a.Function == Sum || a.Function == Avg:
		if s.value, err = Arithmetic('+', s.value, later.value); err != nil {
			return err
		}
	case a.Function == Min && Order(later.value, s.value) < 0, a.Function == Max && Order(later.value, s.value) > 0:
		s.value = later.value
	}
	s.count, err = Integers('+', s.count, later.count)
	return err
}

// Result returns the aggregate of all that a state has seen.
func (a Aggregate) Result(s *State) (Value, error) {
	var items []Value
	if s.kept != nil {
		items = s.kept.items
	}
	switch {
	case a.Function == Collect:
		return OfItems(List, items), nil
	case a.Function == StDev || a.Function == StDevP:
		return OfFloat(a.deviation(items)), nil
	case a.Function > Collect:
		return a.percentile(items), nil
	case a.Distinct && a.Function == Count:
		return Of(Int, s.Kept()), nil
	case a.Distinct:
		a.Distinct, s = false, new(State)
		for _, v := range items {
			if err := a.Add(s, v, 1); err != nil {
				return Value{}, err
			}
		}
	}
	switch {
	case a.Function == Count, a.Function == Sum && s.count == 0:
		return Of(Int, s.count), nil
	case a.Function == Avg:
		return Arithmetic('/', s.value, Of(Int, s.count))
	}
	return s.value, nil
}

func (a Aggregate) deviation(items []Value) float64 {
	if len(items) < 2 {
		return 0
	}
	var mean, squares, n float64
	for _, v := range items {
		n++
		step := v.Float() - mean
		mean += step / n
		squares += step * (v.Float() - mean)
	}
	if a.Function == StDev {
		n--
	}
	return math.Sqrt(squares / n)
}

func (a Aggregate) percentile(items []Value) Value {
	if len(items) == 0 {
		return Value{}
	}
	slices.SortFunc(items, Order)
	if a.Function == PercentileDisc {
		return items[max(int(math.Ceil(a.Fraction*float64(len(items))))-1, 0)]
	}
	at, part := math.Modf(a.Fraction * float64(len(items)-1))
	if part == 0 {
		return OfFloat(items[int(at)].Float())
	}
	return OfFloat(items[int(at)].Float()*(1-part) + items[int(at)+1].Float()*part)
}
