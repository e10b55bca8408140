package value

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/edgewise-graph/edgewise/internal/build/naive"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

const day = 24 * 60 * 60

// OfTime makes a time.
func OfTime(t time.Time) Value {
	return Value{Scalar{Time, int32(t.Nanosecond()), t.Unix()}, t.Location()}
}

// OfDate makes the date on which a time falls in its own zone.
func OfDate(t time.Time) Value {
	return Value{Scalar{Date, 0, time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC).Unix()}, naive.Zone}
}

// OfDuration makes a duration. Its nanoseconds are never negative.
func OfDuration(seconds, nanoseconds int64) Value {
	t := time.Unix(seconds, nanoseconds)
	return Value{Scalar: Scalar{Duration, int32(t.Nanosecond()), t.Unix()}}
}

// Time returns a time, or the start of a date.
func (v Value) Time() time.Time { return time.Unix(v.N, int64(v.Small)).In(v.Ref.(*time.Location)) }

// Seconds returns the length of a duration.
func (v Value) Seconds() float64 { return float64(v.N) + float64(v.Small)/1e9 }

func ofSeconds(seconds float64) (Value, error) {
	if !(math.Abs(seconds) < 1<<50) {
		return Value{}, errors.New("the duration is too long")
	}
	whole, part := math.Modf(seconds)
	return OfDuration(int64(whole), int64(math.Round(part*1e9))), nil
}

func timeArithmetic(op byte, a, b Value) (v Value, ok bool, err error) {
	if op == '+' && b.Kind.Family() == Time || op == '*' && a.IsNumber() {
		a, b = b, a
	}
	sign := int64(1)
	if op == '-' {
		sign = -1
	}
	sum := OfDuration(a.N+sign*b.N, int64(a.Small)+sign*int64(b.Small))
	switch adds := op == '+' || op == '-'; {
	case a.Kind == Duration && b.IsNumber() && (op == '*' || op == '/'):
		v, err = ofSeconds(floats(op, a.Seconds(), b.Float()))
		return v, true, err
	case op == '-' && a.Kind.Family() == Time && b.Kind.Family() == Time, adds && a.Kind == Duration && b.Kind == Duration:
		v = sum
	case adds && a.Kind == Time && b.Kind == Duration:
		v = Value{Scalar{Time, sum.Small, sum.N}, a.Ref}
	case adds && a.Kind == Date && b.Kind == Duration:
		v = Value{Scalar{Date, 0, a.N + sign*(b.N/day*day)}, a.Ref}
	default:
		return Value{}, false, nil
	}
	if max(v.N, -v.N) > 1<<55 {
		err = ErrOverflow
	}
	return v, true, err
}

// ParseTime reads ISO 8601. A time that names no zone is put in the given one.
func ParseTime(text string, zone *time.Location) (time.Time, error) {
	spelled := strings.Replace(text, " ", "T", 1)
	for _, layout := range [...]string{"2006-01-02", "2006-01-02T15:04:05", time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05Z07",
		"2006-01-02T15:04", "2006-01-02T15:04Z07:00", "2006-01", "2006", "20060102"} {
		if t, err := time.ParseInLocation(layout, spelled, time.UTC); err == nil && strings.Contains(layout, "Z") {
			return t, nil
		} else if err == nil {
			return t.In(zone), nil
		}
	}
	return time.Time{}, fmt.Errorf("%s is not a date or time such as '2024-03-01' or '2024-03-01T09:30:00Z'", phrase.Quote(text))
}

var (
	units           = map[string]float64{"weeks": 7 * day, "days": day, "hours": 3600, "minutes": 60, "seconds": 1, "milliseconds": 1e-3, "microseconds": 1e-6, "nanoseconds": 1e-9}
	durationPattern = regexp.MustCompile(strings.ReplaceAll(`^P(?:(?P<weeks>#)W)?(?:(?P<days>#)D)?(?:T(?:(?P<hours>#)H)?(?:(?P<minutes>#)M)?(?:(?P<seconds>#)S)?)?$`, "#", `-?\d+(?:\.\d+)?`))
)

// ParseDuration reads a string such as 'P1DT12H', or a map such as {days: 1}.
func ParseDuration(v Value) (Value, error) {
	seconds := 0.0
	if v.Kind == String {
		parts := durationPattern.FindStringSubmatch(v.Str())
		if parts == nil || !strings.ContainsAny(v.Str(), "WDHMS") {
			return Value{}, fmt.Errorf("%s is not a duration in weeks, days, hours, minutes and seconds, such as 'P1DT12H'", phrase.Quote(v.Str()))
		}
		for i, unit := range durationPattern.SubexpNames() {
			count, _ := strconv.ParseFloat(parts[i], 64) // 0 for a part that is left out
			seconds += count * units[unit]
		}
	}
	for items := v.Items(); len(items) > 0; items = items[2:] {
		unit, known := units[items[0].Str()]
		if !known || !items[1].IsNumber() {
			return Value{}, fmt.Errorf("a duration has numbers of weeks, days, hours, minutes, seconds and their fractions, not %s of %s", items[1].Kind, items[0].Str())
		}
		seconds += items[1].Float() * unit
	}
	return ofSeconds(seconds)
}

// Component returns a part of a time, such as its year, or a whole duration in one unit.
func (v Value) Component(name string) (Value, error) {
	if v.Kind == Duration {
		unit, known := units[name]
		if !known {
			return Value{}, fmt.Errorf("a duration has weeks, days, hours, minutes, seconds and milliseconds, but no %q", name)
		}
		return Of(Int, int64(float64(v.N)/unit+float64(v.Small)/math.Round(unit*1e9))), nil
	}
	part, known := components[name]
	if !known {
		return Value{}, fmt.Errorf("a time has year, quarter, month, week, day, dayOfWeek, hour, minute, second and epochSeconds, but no %q", name)
	}
	return Of(Int, part(v.Time())), nil
}

var components = map[string]func(time.Time) int{
	"year": time.Time.Year, "day": time.Time.Day, "ordinalDay": time.Time.YearDay,
	"hour": time.Time.Hour, "minute": time.Time.Minute, "second": time.Time.Second, "nanosecond": time.Time.Nanosecond,
	"quarter":      func(t time.Time) int { return (int(t.Month()) + 2) / 3 },
	"month":        func(t time.Time) int { return int(t.Month()) },
	"week":         func(t time.Time) int { _, week := t.ISOWeek(); return week },
	"dayOfWeek":    func(t time.Time) int { return (int(t.Weekday())+6)%7 + 1 },
	"millisecond":  func(t time.Time) int { return t.Nanosecond() / 1e6 },
	"epochSeconds": func(t time.Time) int { return int(t.Unix()) },
	"epochMillis":  func(t time.Time) int { return int(t.UnixMilli()) },
}

func durationText(v Value) string {
	sign := ""
	if v.N < 0 {
		sign, v = "-", OfDuration(-v.N, -int64(v.Small))
	}
	part := func(count float64, unit string) string {
		if count == 0 {
			return ""
		}
		return sign + strconv.FormatFloat(count, 'f', -1, 64) + unit
	}
	days := part(float64(v.N/day), "D")
	clock := part(float64(v.N%day/3600), "H") + part(float64(v.N%3600/60), "M") + part(float64(v.N%60*1e9+int64(v.Small))/1e9, "S")
	if days+clock == "" {
		return "PT0S"
	}
	return strings.TrimSuffix("P"+days+"T"+clock, "T")
}
