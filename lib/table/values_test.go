package table_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestLargeIntegersAreNotRounded(t *testing.T) {
	const big = 1 << 53
	ids := single([]int64{big + 1, big})
	checkRows(t, must(ids.Where("v", ">", float64(big))), "9007199254740993")
	checkRows(t, must(ids.Where("v", "in", []any{float64(big), 0.5})), "9007199254740992")
	checkRows(t, must(ids.Sort("v")), "9007199254740992; 9007199254740993")
	checkRows(t, must(must(ids.GroupBy()).Aggregate("sum(v)", "distinct(v)")), "18014398509481985 2")
}

func TestSortAgreesWithTheStandardLibraryOnAnyBits(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	wholes, floats := []int64{math.MinInt64, math.MaxInt64, 0, -1}, []float64{math.Inf(1), math.Inf(-1), 0, -math.SmallestNonzeroFloat64}
	for range 5000 {
		wholes, floats = append(wholes, int64(rng.Uint64())>>rng.IntN(64)), append(floats, math.Ldexp(rng.NormFloat64(), rng.IntN(200)-100))
	}
	if !slices.Equal(must(must(single(wholes).Sort("v")).Ints("v")), slices.Sorted(slices.Values(wholes))) {
		t.Error("the integers are out of order")
	}
	falling := must(must(single(floats).Sort("-v")).Floats("v"))
	if slices.Reverse(falling); !slices.Equal(falling, slices.Sorted(slices.Values(floats))) {
		t.Error("the floats are out of order")
	}
	checkRows(t, must(single([]float64{0, math.Copysign(0, -1), 0}).Sort("v")), "0; -0; 0")
}

func TestNaNIsTreatedAsNull(t *testing.T) {
	values := single([]any{math.NaN(), 2.0, nil, math.Inf(-1)})
	checkRows(t, must(values.Sort("-v")), "2; -Inf; NaN; <nil>")
	checkRows(t, must(values.Where("v", "!=", 2)), "-Inf")
	checkRows(t, must(values.Where("v", "==", nil)), "NaN; <nil>")
	checkRows(t, must(must(values.GroupBy("v")).Aggregate("count")), "-Inf 1; 2 1; NaN 2")
}

func TestJoinMatchesNumbersBySpellingAndCountsSurprises(t *testing.T) {
	names := must(table.FromRows([]string{"id", "name"}, [][]any{{"7", "seven"}, {"007", "Bond"}, {"8", "eight"}, {"8", "acht"}}))
	joined := must(single([]any{7, 8, 9, nil}).Join(names, "v", table.JoinOptions{OtherKey: "id"}))
	checkRows(t, joined, "7 seven; 8 eight; 8 acht; 9 <nil>; <nil> <nil>")
	checkSays(t, joined.Notes(), "2 rows had no match")
	checkSays(t, joined.Notes(), "1 row had several matches")
	checkRows(t, must(single([]float64{7, 7.5}).Join(single([]int{7}), "v", table.JoinOptions{Inner: true})), "7")
}

func TestAJoinTooLargeForMemoryIsRefused(t *testing.T) {
	same := single(make([]int, 300_000))
	checkSays(t, errorFrom(same.Join(same, "v")), "90,000,000,000 rows")
}

func TestWhereInTakesAColumn(t *testing.T) {
	states := must(must(cities().Where("area", "<", 900)).Column("state"))
	checkRows(t, must(must(cities().Where("state", "in", states)).Select("city")), "Austin; Dallas")
}

func TestTimesCompareByInstant(t *testing.T) {
	noon := time.Date(2024, 1, 31, 12, 0, 0, 0, time.UTC)
	times := single(foreign{"timestamp[ms]", []any{noon.Add(time.Second / 2), nil, noon, noon.AddDate(0, 0, -1)}})
	checkSays(t, must(must(times.Sort("v")).Strings("v")), "[2024-01-30T12:00:00Z 2024-01-31T12:00:00Z 2024-01-31T12:00:00.5Z ]")
	checkSays(t, must(must(times.Where("v", "<", "2024-01-31")).Strings("v")), "[2024-01-30T12:00:00Z]")
	checkSays(t, must(must(times.Where("v", "in", []time.Time{noon})).Strings("v")), "[2024-01-31T12:00:00Z]")
	checkSays(t, must(must(times.GroupBy()).Aggregate("max(v)")).Columns()[0].Type(), "timestamp[ms]")
	checkSays(t, errorFrom(times.Where("v", ">", 5)), "cannot compare times")
}

func TestDecimalsAreNumbers(t *testing.T) {
	prices := single(foreign{"decimal(30, 2)", []any{"10.50", "9.25", nil, "-10000000000000000000.01", "-10000000000000000000.02"}})
	checkRows(t, must(prices.Sort("v")), "-10000000000000000000.02; -10000000000000000000.01; 9.25; 10.50; <nil>")
	checkRows(t, must(prices.Where("v", ">", 9.5)), "10.50")
	checkRows(t, must(must(prices.Head(3).GroupBy()).Aggregate("sum(v)")), "19.75")
	checkRows(t, must(prices.Filter(func(r table.Row) bool { return r.Float("v") == 9.25 })), "9.25")
	checkSays(t, must(single(foreign{"uint8", []any{uint8(200)}}).Ints("v")), "[200]")
}
