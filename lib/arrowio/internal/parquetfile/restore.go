package parquetfile

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/extensions"

	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
)

// leaf is what a leaf column holds, where that is not what Arrow's reader is told.
type leaf struct {
	stored storedAs
	stated arrow.DataType // a duration, or the type that an INT96 was written from
}

type storedAs uint8

const (
	asRead storedAs = iota
	jsonText
	interval
	int96
	int128
	uint128
)

func (l leaf) isAsRead() bool { return l == leaf{} }

// restore gives the chunks of a column their true types.
func restore(chunks []arrow.Array, leaves []leaf) {
	if !slices.ContainsFunc(leaves, func(l leaf) bool { return !l.isAsRead() }) {
		return
	}
	units := slices.Repeat([]arrow.TimeUnit{arrow.Nanosecond}, len(leaves))
	for _, chunk := range chunks {
		arrowcol.Replace(chunk, func(at int, values arrow.Array) arrow.Array {
			if stored, ok := values.(*array.FixedSizeBinary); ok && leaves[at].stored == int96 && !fitsNanoseconds(stored) {
				units[at] = arrow.Microsecond
			}
			return values
		})
	}
	for i, chunk := range chunks {
		chunks[i] = arrowcol.Replace(chunk, func(at int, values arrow.Array) arrow.Array { return leaves[at].restore(values, units[at]) })
	}
}

func (l leaf) restore(values arrow.Array, unit arrow.TimeUnit) arrow.Array {
	fixed, isFixed := values.(*array.FixedSizeBinary)
	switch id := values.DataType().ID(); {
	case l.stored == jsonText && id == arrow.STRING:
		kind, _ := extensions.NewJSONType(values.DataType())
		return array.NewExtensionArrayWithStorage(kind, values)
	case l.stored == asRead && l.stated != nil && id == arrow.INT64:
		return arrowcol.Retype(values, l.stated)
	case !isFixed:
	case l.stored == int128, l.stored == uint128:
		return arrowcol.WideIntegers(fixed, l.stored == int128)
	case l.stored == interval:
		return arrowcol.Map(fixed, arrow.FixedWidthTypes.MonthDayNanoInterval, func(row int) arrow.MonthDayNanoInterval {
			part := func(i int) uint32 { return binary.LittleEndian.Uint32(fixed.Value(row)[4*i:]) }
			return arrow.MonthDayNanoInterval{Months: int32(part(0)), Days: int32(part(1)), Nanoseconds: 1e6 * int64(part(2))}
		})
	case l.stored == int96:
		kind := &arrow.TimestampType{Unit: unit}
		if stated, ok := l.stated.(*arrow.TimestampType); ok {
			kind.TimeZone = stated.TimeZone
		}
		perTick := int64(unit.Multiplier())
		return arrowcol.Map(fixed, kind, func(row int) int64 {
			days, nanoseconds := splitInt96(fixed.Value(row))
			return days*(nanosecondsInADay/perTick) + nanoseconds/perTick
		})
	}
	return values
}

const nanosecondsInADay = 86400e9

// splitInt96 returns the day, counted from 1970, and the time within it.
func splitInt96(value []byte) (days, nanoseconds int64) {
	const julianDayOf1970 = 2440588
	return int64(int32(binary.LittleEndian.Uint32(value[8:]))) - julianDayOf1970, int64(binary.LittleEndian.Uint64(value))
}

// fitsNanoseconds reports whether all times lie between 1677 and 2262.
func fitsNanoseconds(times *array.FixedSizeBinary) bool {
	for row := range times.Len() {
		if days, _ := splitInt96(times.Value(row)); times.IsValid(row) && max(days, -days) >= math.MaxInt64/int64(nanosecondsInADay) {
			return false
		}
	}
	return true
}
