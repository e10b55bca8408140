package expr

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/build/naive"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// function gives null if any argument is null. apply gets null for an optional one that is left out.
type function struct {
	takes    []kinds
	optional int
	gives    value.Kind
	apply    func(arguments) (value.Value, error)
}

type (
	kinds     = []value.Kind
	arguments = [3]value.Value
)

var (
	integer  = kinds{value.Int}
	number   = kinds{value.Int, value.Float}
	text     = kinds{value.String}
	list     = kinds{value.List}
	path     = kinds{value.Path}
	sequence = kinds{value.List, value.String}
	moment   = kinds{value.Time, value.Date}
	scalar   = kinds{value.String, value.Int, value.Float, value.Bool, value.Time, value.Date, value.Duration}
)

var functions = map[string]function{
	"abs":   {[]kinds{{value.Int, value.Float, value.Duration}}, 0, value.Any, absolute},
	"sign":  plain(number, value.Int, func(v value.Value) value.Value { return value.Of(value.Int, cmp.Compare(v.Float(), 0)) }),
	"isnan": plain(number, value.Bool, func(v value.Value) value.Value { return value.OfBool(math.IsNaN(v.Float())) }),
	"round": {[]kinds{number, integer}, 1, value.Float, round},
	"ceil":  onFloat(math.Ceil), "floor": onFloat(math.Floor), "sqrt": onFloat(math.Sqrt),
	"exp": onFloat(math.Exp), "log": onFloat(math.Log), "log10": onFloat(math.Log10),

	"tolower": onText(strings.ToLower), "toupper": onText(strings.ToUpper), "trim": onText(strings.TrimSpace),
	"ltrim":     onText(func(s string) string { return strings.TrimLeftFunc(s, unicode.IsSpace) }),
	"rtrim":     onText(func(s string) string { return strings.TrimRightFunc(s, unicode.IsSpace) }),
	"substring": {[]kinds{text, integer, integer}, 1, value.String, substring},
	"left": {[]kinds{text, integer}, 0, value.String, func(a arguments) (value.Value, error) {
		return substring(arguments{a[0], value.Of(value.Int, 0), a[1]})
	}},
	"right": {[]kinds{text, integer}, 0, value.String, func(a arguments) (value.Value, error) {
		return substring(arguments{a[0], value.Of(value.Int, max(size(a[0]).N-a[1].N, 0)), a[1]})
	}},
	"replace": {[]kinds{text, text, text}, 0, value.String, replace},
	"split":   {[]kinds{text, text}, 0, value.List, split},

	"size":    plain(sequence, value.Int, size),
	"isempty": plain(kinds{value.List, value.String, value.Map}, value.Bool, func(v value.Value) value.Value { return value.OfBool(size(v).N == 0) }),
	"reverse": plain(sequence, value.Any, reverse),
	"head":    plain(list, value.Any, func(v value.Value) value.Value { return element(v.Items(), 0) }),
	"last":    plain(list, value.Any, func(v value.Value) value.Value { return element(v.Items(), -1) }),
	"tail":    plain(list, value.List, func(v value.Value) value.Value { return everyNth(v, 1, 1) }),
	"range":   {[]kinds{integer, integer, integer}, 1, value.List, progression},

	"length":        plain(path, value.Int, func(v value.Value) value.Value { return value.Of(value.Int, len(v.Items())/2) }),
	"nodes":         plain(path, value.List, func(v value.Value) value.Value { return everyNth(v, 0, 2) }),
	"relationships": plain(path, value.List, func(v value.Value) value.Value { return everyNth(v, 1, 2) }),

	"tostring":  plain(scalar, value.String, func(v value.Value) value.Value { return value.OfString(v.Text()) }),
	"tointeger": {[]kinds{scalar[:4]}, 0, value.Int, toInteger},
	"tofloat":   plain(scalar[:3], value.Float, toFloat),
	"toboolean": plain(kinds{value.String, value.Bool, value.Int}, value.Bool, toBoolean),

	"date":              onTime(value.Date, time.UTC, value.OfDate),
	"datetime":          onTime(value.Time, time.UTC, value.OfTime),
	"localdatetime":     onTime(value.Time, naive.Zone, value.OfTime),
	"duration":          {[]kinds{{value.String, value.Map}}, 0, value.Duration, func(a arguments) (value.Value, error) { return value.ParseDuration(a[0]) }},
	"date.truncate":     truncating(value.Date, value.OfDate),
	"datetime.truncate": truncating(value.Time, value.OfTime),
	"duration.indays": {[]kinds{moment, moment}, 0, value.Duration, func(a arguments) (value.Value, error) {
		between, err := value.Arithmetic('-', a[1], a[0])
		return between.WholeDays(), err
	}},
	"duration.between": {[]kinds{moment, moment}, 0, value.Duration, func(a arguments) (value.Value, error) {
		return value.Arithmetic('-', a[1], a[0])
	}},
}

// plain makes a function of one argument that cannot fail.
func plain(takes kinds, gives value.Kind, apply func(value.Value) value.Value) function {
	return function{[]kinds{takes}, 0, gives, func(a arguments) (value.Value, error) { return apply(a[0]), nil }}
}

func onFloat(apply func(float64) float64) function {
	return plain(number, value.Float, func(v value.Value) value.Value { return value.OfFloat(apply(v.Float())) })
}

func onText(apply func(string) string) function {
	return plain(text, value.String, func(v value.Value) value.Value { return value.OfString(apply(v.Str())) })
}

func onTime(gives value.Kind, zone *time.Location, convert func(time.Time) value.Value) function {
	return function{[]kinds{{value.String, value.Time, value.Date, value.Map}}, 0, gives, func(a arguments) (value.Value, error) {
		if a[0].Kind == value.Map {
			t, err := value.TimeOfParts(a[0], zone)
			return convert(t), err
		} else if a[0].Kind != value.String {
			return convert(a[0].Time()), nil
		}
		t, err := value.ParseTime(a[0].Str(), zone)
		return convert(t), err
	}}
}

func truncating(gives value.Kind, convert func(time.Time) value.Value) function {
	return function{[]kinds{text, moment}, 0, gives, func(a arguments) (value.Value, error) {
		t, err := value.Truncate(a[1].Time(), a[0].Str())
		return convert(t), err
	}}
}

func absolute(a arguments) (value.Value, error) {
	if a[0].N < 0 { // the sign of a float, too
		return value.Arithmetic('*', a[0], value.Of(value.Int, -1))
	}
	return a[0], nil
}

// round takes a half up, or away from zero if it is given a number of digits.
func round(a arguments) (value.Value, error) {
	x := a[0].Float()
	if a[1].IsNull() {
		if nearest := math.Round(x); x-nearest != 0.5 {
			return value.OfFloat(nearest), nil
		}
		return value.OfFloat(x + 0.5), nil
	}
	if scale := math.Pow10(int(a[1].N)); math.Abs(x*scale) < 1<<52 && scale > 0 {
		x = math.Round(x*scale) / scale
	}
	return value.OfFloat(x), nil
}

func size(v value.Value) value.Value {
	if v.Kind == value.String {
		return value.Of(value.Int, utf8.RuneCountInString(v.Str()))
	}
	return value.Of(value.Int, len(v.Items()))
}

func reverse(v value.Value) value.Value {
	if v.Kind == value.String {
		runes := []rune(v.Str())
		slices.Reverse(runes)
		return value.OfString(string(runes))
	}
	items := slices.Clone(v.Items())
	slices.Reverse(items)
	return value.OfItems(value.List, items)
}

func everyNth(v value.Value, first, step int) value.Value {
	items := make([]value.Value, 0, len(v.Items())/step+1)
	for i := first; i < len(v.Items()); i += step {
		items = append(items, v.Items()[i])
	}
	return value.OfItems(value.List, items)
}

func substring(a arguments) (value.Value, error) {
	if a[1].N < 0 || a[2].N < 0 {
		return value.Value{}, errors.New("a start or a length cannot be negative")
	}
	runes := []rune(a[0].Str())
	if runes = runes[min(a[1].N, int64(len(runes))):]; !a[2].IsNull() {
		runes = runes[:min(a[2].N, int64(len(runes)))]
	}
	return value.OfString(string(runes)), nil
}

func replace(a arguments) (value.Value, error) {
	if err := memory.Check("the string", int64(strings.Count(a[0].Str(), a[1].Str())), a[2].N); err != nil {
		return value.Value{}, err
	}
	return value.OfString(strings.ReplaceAll(a[0].Str(), a[1].Str(), a[2].Str())), nil
}

func split(a arguments) (value.Value, error) {
	count := strings.Count(a[0].Str(), a[1].Str()) + 1
	if err := memory.Check("the list", int64(count), value.Size); err != nil {
		return value.Value{}, err
	}
	parts := make([]value.Value, 0, count)
	for part := range strings.SplitSeq(a[0].Str(), a[1].Str()) {
		parts = append(parts, value.OfString(part))
	}
	return value.OfItems(value.List, parts), nil
}

func progression(a arguments) (value.Value, error) {
	first, last, step := a[0].N, a[1].N, a[2].N
	if a[2].IsNull() {
		step = 1
	}
	distance, stride := uint64(last-first), uint64(step)
	switch {
	case step == 0:
		return value.Value{}, errors.New("the step of a range cannot be 0")
	case cmp.Compare(first, last) == cmp.Compare(step, 0):
		return value.OfItems(value.List, nil), nil
	case step < 0:
		distance, stride = -distance, -stride
	}
	count := int64(min(distance/stride, 1<<60)) + 1
	if err := memory.Check("the range", count, value.Size); err != nil {
		return value.Value{}, err
	}
	items := make([]value.Value, count)
	for i := range items {
		items[i] = value.Of(value.Int, first+int64(i)*step)
	}
	return value.OfItems(value.List, items), nil
}

func toFloat(v value.Value) value.Value {
	if v.Kind != value.String {
		return value.OfFloat(v.Float())
	}
	if x, err := strconv.ParseFloat(strings.TrimSpace(v.Str()), 64); err == nil {
		return value.OfFloat(x)
	}
	return value.Value{}
}

func toInteger(a arguments) (value.Value, error) {
	v := a[0]
	if v.Kind == value.String {
		if n, err := strconv.ParseInt(strings.TrimSpace(v.Str()), 10, 64); err == nil {
			return value.Of(value.Int, n), nil
		}
		v = toFloat(v)
	}
	switch {
	case v.Kind == value.Int || v.Kind == value.Bool:
		return value.Of(value.Int, v.N), nil
	case v.IsNull() || math.IsNaN(v.Float()):
		return value.Value{}, nil
	}
	if n, fits := dense.Whole(math.Trunc(v.Float())); fits {
		return value.Of(value.Int, n), nil
	}
	return value.Value{}, value.ErrOverflow
}

func toBoolean(v value.Value) value.Value {
	if v.Kind != value.String {
		return value.OfBool(v.N != 0)
	}
	if word := strings.ToLower(strings.TrimSpace(v.Str())); word == "true" || word == "false" {
		return value.OfBool(word == "true")
	}
	return value.Value{}
}
