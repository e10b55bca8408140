// Package duration reads the values of Arrow's duration columns, which are text
// such as "1500ms". Wherever a number is wanted, a duration is its seconds.
package duration

import (
	"strconv"
	"strings"
	"time"
)

var decimals = map[string]int{"s": 0, "ms": 3, "us": 6, "ns": 9}

// Is reports whether a column's type is a duration.
func Is[T ~string](kind T) bool { return strings.HasPrefix(string(kind), "duration[") }

// Seconds spells a duration of a column in seconds, exactly: "1500ms" is "1.500".
func Seconds(value string) string {
	count := strings.TrimRight(value, "mnsu")
	digits, places := strings.TrimPrefix(count, "-"), decimals[value[len(count):]]
	if places == 0 {
		return count
	}
	sign := count[:len(count)-len(digits)]
	digits = strings.Repeat("0", max(places+1-len(digits), 0)) + digits
	return sign + digits[:len(digits)-places] + "." + digits[len(digits)-places:]
}

// Given returns the seconds of a time.Duration, or of text such as "1h30m".
func Given(value any) (seconds string, ok bool) {
	span, ok := value.(time.Duration)
	if text, isText := value.(string); isText {
		var err error
		span, err = time.ParseDuration(text)
		ok = err == nil
	}
	return Seconds(strconv.FormatInt(int64(span), 10) + "ns"), ok
}
