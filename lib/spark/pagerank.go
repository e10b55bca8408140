package spark

import (
	"cmp"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
)

// Ranks is the result of [Graph.PageRank].
type Ranks struct {
	*Result
	// Iterations is the number of steps taken.
	Iterations int
	// Converged can be false only with a fixed number of iterations.
	Converged bool
}

// PageRank returns the share of time that a random walk spends at each vertex,
// in the column pagerank, as [graph.Graph.PageRank] does. Personalization is
// given as to [Graph.WhereVertices]. Each step is a round, so a looser Tolerance
// saves much time.
func (g *Graph) PageRank(opts ...graph.PageRankOptions) (*Ranks, error) {
	return on(g, "PageRank", func(j *job) *Ranks {
		o, name := chosen(j, opts), "PageRank"
		completeRankOptions(j, &o)
		if o.Sources != nil || o.Personalization != nil {
			name = "Personalized PageRank"
		}
		weight, use := g.weights(j, "PageRank", !o.Unweighted)
		jumps := g.jumps(j, o)
		shares := j.store(g.ids("src", "dst")+", share DOUBLE", sql(`SELECT src, dst, weight / sum(weight) OVER (PARTITION BY src)
			FROM (SELECT src, dst, %s weight FROM %s) WHERE weight > 0`, weight, g.arcs("out")))
		ranks, outcome := g.iterateRanks(j, o, jumps, shares), "converged in"
		if !ranks.Converged {
			outcome = "not converged after"
		}
		ranks.caption = fmt.Sprintf("%s, %s, %s %s", name, use, outcome, phrase.Count(ranks.Iterations, "iteration"))
		return ranks
	})
}

// completeRankOptions fills in the defaults of the local method, which also judges the numbers.
func completeRankOptions(j *job, o *graph.PageRankOptions) {
	point, err := graph.Grid(1, 1)
	if j.check(err) {
		_, err = point.PageRank(graph.PageRankOptions{Damping: o.Damping, Tolerance: o.Tolerance, Iterations: min(o.Iterations, 1), MaxIterations: o.MaxIterations})
		j.check(err)
	}
	o.Damping, o.Tolerance = cmp.Or(o.Damping, 0.85), cmp.Or(o.Tolerance, 1e-8)
	if o.MaxIterations = cmp.Or(o.Iterations, o.MaxIterations); o.MaxIterations == 0 {
		if o.MaxIterations = 1000; o.Damping < 1 {
			o.MaxIterations = max(1000, int(math.Log(min(o.Tolerance, 1)/2)/math.Log(min(o.Damping, 0.9999)))+2)
		}
	}
}

// jumps is a subquery of each id and its share of the random jumps.
func (g *Graph) jumps(j *job, o graph.PageRankOptions) string {
	switch {
	case o.Sources != nil && o.Personalization != nil:
		j.fail("both Sources and Personalization are set: use one of them")
	case o.Sources != nil:
		ids, count := g.starts(j, o.Sources)
		return fmt.Sprintf("(SELECT id, coalesce(jump, 0D) jump FROM %s LEFT JOIN (SELECT id, 1D / %d jump FROM %s) USING (id))", g.vertices, count, ids)
	case o.Personalization != nil:
		values, column := g.vertexValues(j, o.Personalization)
		if !column.Type.Numeric() {
			j.fail("the personalization needs numbers, but %q is of type %s", column.Name, column.Type)
		}
		found := j.record("SELECT sum(double(value)) total, min(double(value)) least FROM %s", values)
		if total := found.float("total"); !(total > 0) || math.IsInf(total, 0) || found.float("least") < 0 {
			j.fail("the personalization needs finite values of 0 or more, and at least one above 0")
		}
		return fmt.Sprintf("(SELECT id, coalesce(double(value), 0D) / %s jump FROM %s)", double(found.float("total")), values)
	}
	return fmt.Sprintf("(SELECT id, 1D / %d jump FROM %s)", max(g.summary.Vertices, 1), g.vertices)
}

// iterateRanks steps until the options say to stop. A step takes each rank to
// value, and keeps the former one as older. The next rank is value itself, or, once
// plain steps prove slow on an undirected graph, a point beyond it by Chebyshev's
// recurrence (Golub and Varga, 1961), which needs under half of the rounds.
func (g *Graph) iterateRanks(j *job, o graph.PageRankOptions, jumps, shares string) *Ranks {
	columns := g.ids("id") + ", jump DOUBLE, sink BOOLEAN, older DOUBLE, value DOUBLE, rank DOUBLE"
	state := j.store(columns, sql("SELECT id, jump, src IS NULL, jump, jump, jump FROM %s LEFT JOIN (SELECT DISTINCT src FROM %s) ON src = id", jumps, shares))
	squared := o.Damping * o.Damping
	acceleratedRate, boost, previous := (1-math.Sqrt(1-squared))/o.Damping, 1.0, math.Inf(1)
	ranks := &Ranks{}
	for ; j.err == nil; ranks.Iterations++ {
		found := j.record("SELECT count(*) n, sum(abs(value - older)) change, sum(if(sink, rank, 0D)) sunk FROM %s", state)
		j.expect(found.int("n"), g.summary.Vertices)
		if change := found.float("change"); ranks.Iterations > 0 {
			if ranks.Converged = change < o.Tolerance; ranks.Converged && o.Iterations == 0 || ranks.Iterations == o.Iterations {
				break
			}
			switch {
			case ranks.Iterations == o.MaxIterations:
				j.fail("PageRank %w in %s (the last change was %.3g, and Tolerance is %v): raise MaxIterations or Tolerance",
					graph.ErrNotConverged, phrase.Count(ranks.Iterations, "iteration"), change, o.Tolerance)
			case boost > 1:
				boost = 1 / (1 - squared*boost/4)
			case !g.directed && o.Iterations == 0 && o.Damping < 1 && change > acceleratedRate*previous:
				boost = 1 / (1 - squared/2)
			}
			previous = change
		}
		j.replace(&state, j.store(columns, sql(`SELECT id, jump, sink, rank, stepped, stepped + %s * (stepped - older) FROM (
			SELECT id, jump, sink, rank, older, %s * coalesce(inflow, 0D) + %s * jump stepped FROM %s
			LEFT JOIN (SELECT dst id, sum(rank * share) inflow FROM %s JOIN %[4]s ON id = src GROUP BY dst) USING (id))`,
			double(boost-1), double(o.Damping), double(1-o.Damping+o.Damping*found.float("sunk")), state, shares)))
		j.task.Add(1)
	}
	ranks.Result = g.result(fmt.Sprintf("(SELECT id, greatest(value, 0D) value FROM %s)", j.keep(state)), "pagerank", largestFirst, "")
	return ranks
}
