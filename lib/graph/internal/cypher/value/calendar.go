package value

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

var partNames = []string{"year", "month", "day", "hour", "minute", "second"}

func partsOf(t time.Time) [6]int {
	return [6]int{t.Year(), int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second()}
}

func timeOf(parts [6]int, zone *time.Location) time.Time {
	return time.Date(parts[0], time.Month(parts[1]), parts[2], parts[3], parts[4], parts[5], 0, zone)
}

// TimeOfParts reads a map such as {year: 2024, month: 3} or {epochSeconds: 0}.
func TimeOfParts(v Value, zone *time.Location) (time.Time, error) {
	for name, perSecond := range map[string]int64{"epochSeconds": 1, "epochMillis": 1000} {
		if n := v.Entry(name); n.Kind == Int && len(v.Items()) == 2 && max(n.N, -(n.N+1)) < 1<<50 {
			return time.Unix(n.N/perSecond, n.N%perSecond*1e6).In(zone), nil
		}
	}
	parts := [6]int{0, 1, 1}
	for pair := range slices.Chunk(v.Items(), 2) {
		at := slices.Index(partNames, pair[0].Str())
		if at < 0 || pair[1].Kind != Int {
			return time.Time{}, fmt.Errorf("a time is made of integers for %s, or of one for epochSeconds or epochMillis, not of %s for %s",
				strings.Join(partNames, ", "), pair[1].Kind, phrase.Quote(pair[0].Str()))
		}
		parts[at] = int(pair[1].N)
	}
	t := timeOf(parts, zone)
	if v.Entry("year").IsNull() || partsOf(t) != parts || max(t.Year(), -t.Year()) >= 1e9 {
		return time.Time{}, errors.New("these parts are no date or time: the year is missing, or one is out of range")
	}
	return t, nil
}

// Truncate returns the start of the year, month or other unit that a time is in. A week starts on Monday.
func Truncate(t time.Time, unit string) (time.Time, error) {
	parts, last := partsOf(t), strings.ToLower(unit)
	switch last {
	case "quarter":
		parts[1], last = parts[1]-(parts[1]-1)%3, "month"
	case "week":
		parts[2], last = parts[2]-(int(t.Weekday())+6)%7, "day"
	}
	kept, start := slices.Index(partNames, last)+1, [6]int{0, 1, 1}
	if kept == 0 {
		return t, fmt.Errorf("the unit is year, quarter, month, week, day, hour, minute or second, not %s", phrase.Quote(unit))
	}
	copy(start[:kept], parts[:])
	return timeOf(start, t.Location()), nil
}

// WholeDays rounds a duration toward zero.
func (v Value) WholeDays() Value {
	if v.N < 0 && v.Small > 0 {
		v.N++
	}
	return OfDuration(v.N/day*day, 0)
}
