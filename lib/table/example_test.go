package table_test

import (
	"fmt"

	"github.com/edgewise-graph/edgewise/lib/table"
)

func Example() {
	routes, _ := table.FromRows([]string{"origin", "destination", "flights"}, [][]any{
		{"ATL", "BOS", 60}, {"ATL", "DEN", 45}, {"BOS", "ATL", 58}, {"DEN", "ATL", 44}, {"DEN", "BOS", 3},
	})
	busy, _ := routes.Where("flights", ">=", 10)
	byOrigin, _ := busy.GroupBy("origin")
	totals, _ := byOrigin.Aggregate("count", "sum(flights)")
	ranked, _ := totals.Sort("-sum_flights")
	fmt.Println(ranked.Head(2))
	// Output:
	// origin  count  sum_flights
	// ──────  ─────  ───────────
	// ATL         2          105
	// BOS         1           58
	// (2 rows)
}

func ExampleTable_Join() {
	ranks, _ := table.New([]string{"vertex", "rank"}, table.Strings("ATL", "XYZ"), table.Floats(0.75, 0.25))
	airports, _ := table.New([]string{"code", "city"}, table.Strings("BOS", "ATL"), table.Strings("Boston", "Atlanta"))
	joined, _ := ranks.Join(airports, "vertex", table.JoinOptions{OtherKey: "code"})
	fmt.Println(joined)
	// Output:
	// vertex  rank  city
	// ──────  ────  ───────
	// ATL     0.75  Atlanta
	// XYZ     0.25  null
	// (2 rows)
	// note: 1 row had no match in the join, and got nulls
}

func ExampleTable_WithColumn() {
	legs, _ := table.New([]string{"km", "hours"}, table.Ints(900, 300), table.Floats(1.5, 0.75))
	legs, _ = legs.WithColumn("speed", func(leg table.Row) float64 { return leg.Float("km") / leg.Float("hours") })
	fmt.Println(legs.Floats("speed"))
	// Output: [600 400] <nil>
}
