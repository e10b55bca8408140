package spark

import (
	"cmp"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// neighbors stores src, dst and w for both ways of each edge that is no loop.
func (g *Graph) neighbors(j *job, weight string) string {
	return j.store(g.ids("src", "dst")+", w DOUBLE", sql("SELECT src, dst, %s FROM %s WHERE src != dst AND %[1]s > 0", weight, g.arcs("both")))
}

// votes is a subquery of each id, each label among its neighbors, and the weight of that label.
func votes(neighbors, labels string) string {
	return fmt.Sprintf("(SELECT dst id, label vote, sum(w) weight FROM %s JOIN %s ON id = src GROUP BY dst, label)", neighbors, labels)
}

// CDLP is the deterministic label propagation of LDBC Graphalytics, with the same
// column label as [graph.Graph.CDLP] gives. Each iteration is a round.
func (g *Graph) CDLP(opts ...graph.CDLPOptions) (*Result, error) {
	return on(g, "CDLP", func(j *job) *Result {
		rounds := cmp.Or(chosen(j, opts).Iterations, 10)
		if rounds < 0 {
			j.fail("the option Iterations is %d: use a positive number", rounds)
		}
		weight, use := g.weights(j, "CDLP", false)
		neighbors, labels := g.neighbors(j, weight), fmt.Sprintf("(SELECT id, id label FROM %s)", g.vertices)
		for round := 0; round < rounds && j.err == nil; round++ {
			j.replace(&labels, j.store(g.ids("id", "label"), sql(`SELECT id, coalesce(best, label) FROM %s
				LEFT JOIN (SELECT id, min(struct(-weight, vote)).vote best FROM %s GROUP BY id) USING (id)`, labels, votes(neighbors, labels))))
			j.task.Add(1)
		}
		j.expect(j.count(labels), g.summary.Vertices)
		values := "(SELECT id, " + g.key("label") + " value FROM " + j.keep(labels) + ")"
		if g.bipartite && j.record("SELECT 1L FROM %s GROUP BY id.key HAVING count(*) > 1 LIMIT 1", labels) != nil {
			values = fmt.Sprintf("(SELECT id, concat(name, ':', label.key) value FROM %s JOIN %s ON part = label.part)", labels, g.partitions.view)
		} else if g.keyType == "BIGINT" {
			return g.result(values, "label", largestFirst, cdlpCaption(use, rounds))
		}
		return g.result(values, "label", "id", cdlpCaption(use, rounds)) // text has no best
	})
}

func cdlpCaption(use string, rounds int) string {
	return fmt.Sprintf("CDLP, %s, %s", use, phrase.Count(rounds, "iteration"))
}

// Communities is the result of [Graph.LabelPropagation]. Communities are numbered
// from 0 by size, the largest first.
type Communities struct {
	*Result
	// Count is the number of communities.
	Count int
	// Modularity is that of the communities.
	Modularity float64
	// Iterations counts the rounds.
	Iterations int
}

// Sizes brings here a table of each community and its size, the largest first.
func (c *Communities) Sizes() (*table.Table, error) { return c.sizes(c.Count) }

// LabelPropagation finds communities, in the column community, by giving each
// vertex the label with the most weight among its neighbors until nothing changes.
// It ends by the same rule as [graph.Graph.LabelPropagation], but visits vertices
// in another order, and so finds other communities for the same seed. It takes
// tens of rounds; [Graph.CDLP] takes a fixed number.
func (g *Graph) LabelPropagation(opts ...graph.LabelPropagationOptions) (*Communities, error) {
	return on(g, "Label propagation", func(j *job) *Communities {
		o := chosen(j, opts)
		if o.MaxIterations < 0 {
			j.fail("the option MaxIterations is %d: use a positive number", o.MaxIterations)
		}
		weight, use := g.weights(j, "label propagation", !o.Unweighted)
		neighbors, labels := g.neighbors(j, weight), fmt.Sprintf("(SELECT id, id label FROM %s)", g.vertices)
		c := &Communities{}
		for unsettled := 1; unsettled > 0 && j.err == nil; c.Iterations++ {
			if c.Iterations == cmp.Or(o.MaxIterations, 10_000) {
				j.fail("label propagation %w in %s (%s may still change): raise MaxIterations",
					graph.ErrNotConverged, phrase.Count(c.Iterations, "iteration"), phrase.Count(unsettled, "vertex"))
			}
			// A third of the vertices sit out each round, or neighbors could swap labels for
			// ever. Weights are compared as float32, so that the order of a sum breaks no tie.
			j.replace(&labels, j.store(g.ids("id", "label")+", unsettled BOOLEAN", sql(`
				SELECT id, if(unsettled AND pmod(xxhash64(%dL, %d, id), 3) > 0, best, label), unsettled FROM (
					SELECT id, label, max(struct(float(weight / %s), xxhash64(%[1]dL, %[2]d, id, vote), vote)).vote best,
						coalesce(max(weight) > (1 + 1e-6) * max(if(vote = label, weight, 0D)), false) unsettled
					FROM %[4]s LEFT JOIN %s USING (id) GROUP BY id, label)`,
				o.Seed, c.Iterations, double(g.scale(weight)), labels, votes(neighbors, labels))))
			unsettled = j.count(labels + " WHERE unsettled")
			j.task.Add(1)
		}
		c.Result, c.Count, _ = g.numberGroups(j, labels, "community")
		c.Modularity = g.modularity(j, c.values, weight)
		c.caption = fmt.Sprintf("Label propagation: %s, modularity %.4f, %s, converged in %s, seed %d",
			phrase.Count(c.Count, "community"), c.Modularity, use, phrase.Count(c.Iterations, "iteration"), o.Seed)
		return c
	})
}

// scale is a power of two near the heaviest weight, which brings sums within the range of float32.
func (g *Graph) scale(weight string) float64 {
	if _, exponent := math.Frexp(g.heaviest); weight == "w" {
		return math.Ldexp(0.5, exponent)
	}
	return 1
}

// modularity is that of a table of ids and the numbers of their groups.
func (g *Graph) modularity(j *job, groups, weight string) float64 {
	chance := "leaving * entering"
	if !g.directed {
		chance = "pow((leaving + entering) / 2, 2)"
	}
	found := j.record(`SELECT sum(leaving) total, sum(inside) inside, sum(%s) chance FROM (
		SELECT sum(l) leaving, sum(e) entering, sum(i) inside FROM (
			SELECT inline(array(struct(a.value part, %s l, 0D e, if(a.value = b.value, %[2]s, 0D) i), struct(b.value part, 0D l, %[2]s e, 0D i)))
			FROM %s JOIN %s a ON a.id = src JOIN %[4]s b ON b.id = dst) GROUP BY part)`, chance, weight, g.edges, groups)
	if total := found.float("total"); total > 0 {
		return found.float("inside")/total - found.float("chance")/total/total
	}
	return 0
}
