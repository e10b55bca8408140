package spark

import (
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Components is the result of [Graph.Components].
type Components struct {
	*Result
	// Count is the number of components.
	Count int
}

// Components finds the connected components, or the weak components of a directed
// graph, in the column component, numbered as by [graph.Graph.Components].
//
// It contracts the graph at random (Bögeholz, Brand and Todor, "In-database
// connected component analysis"), so it takes O(log V) rounds whatever the diameter.
func (g *Graph) Components() (*Components, error) {
	return on(g, "Components", func(j *job) *Components {
		var merges []string // for each round, a table of each id and the one that it became
		for links := g.edges; j.err == nil; j.task.Add(1) {
			merge := j.store(g.ids("id", "label"), sql(`SELECT id, min_by(other, xxhash64(%d, other)) FROM (
				SELECT inline(array(struct(src id, src other), struct(src id, dst other), struct(dst id, dst other), struct(dst id, src other)))
				FROM %s) GROUP BY id`, len(merges), links))
			merges = append(merges, merge)
			j.replace(&links, j.store(g.ids("src", "dst"), sql(`SELECT DISTINCT least(a.label, b.label), greatest(a.label, b.label)
				FROM %s JOIN %s a ON a.id = src JOIN %[2]s b ON b.id = dst WHERE a.label != b.label`, links, merge)))
			if j.count(links) == 0 {
				break
			}
		}
		labels := fmt.Sprintf("(SELECT id, id label FROM %s)", g.vertices)
		if len(merges) > 0 {
			later := merges[len(merges)-1]
			for i := len(merges) - 2; i >= 0; i-- {
				later = followed(merges[i], later)
			}
			labels = j.store(g.ids("id", "label"), sql("SELECT * FROM %s", followed(labels, later)))
		}
		r, count, largest := g.numberGroups(j, labels, "component")
		if r.caption = phrase.Count(count, "connected component"); g.directed {
			r.caption = phrase.Count(count, "weak component")
		}
		if count > 1 {
			r.caption += ", the largest of " + phrase.Count(largest, "vertex")
		}
		return &Components{r, count}
	})
}

// followed is a subquery of the ids and labels of first, with each label taken on through then.
func followed(first, then string) string {
	return fmt.Sprintf("(SELECT a.id, coalesce(b.label, a.label) label FROM %s a LEFT JOIN %s b ON b.id = a.label)", first, then)
}

// numberGroups numbers the labels of a table from 0: by size, and then by first vertex.
func (g *Graph) numberGroups(j *job, labels, column string) (r *Result, count, largest int) {
	numbers := j.store(g.ids("id")+", value BIGINT", sql(`SELECT id, value FROM %s JOIN (
		SELECT label, row_number() OVER (ORDER BY count(*) DESC, min(id)) - 1L value FROM %[1]s GROUP BY label) USING (label)`, labels))
	found := j.record("SELECT count(*) n, max(value) + 1 groups, count_if(value = 0) largest FROM %s", numbers)
	j.expect(found.int("n"), g.summary.Vertices)
	return g.result(j.keep(numbers), column, smallestFirst, ""), found.int("groups"), found.int("largest")
}

// Sizes brings here a table of each component and its size, the largest first.
func (c *Components) Sizes() (*table.Table, error) { return c.sizes(c.Count) }

func (r *Result) sizes(groups int) (*table.Table, error) {
	return on(r.of(), "Sizes", func(j *job) *table.Table {
		all := j.weigh(fmt.Sprintf("SELECT value, count(*) size FROM %s GROUP BY value", r.values), groups)
		j.afford("the sizes of "+phrase.Count(groups, r.column), 3*all.bytes, "use Save")
		rows := j.receive(all, "value")
		if j.err == nil {
			rows, j.err = rows.Sort("value")
		}
		return r.captioned(j, rows, []string{r.column, "size"})
	})
}
