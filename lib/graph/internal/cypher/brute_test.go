package cypher

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// model is a multigraph as a plain list. Vertex v has the property x = v%3, and edge e has id = e and w = e%4.
type model struct {
	n, second  int // the vertices from second on have the label B, from third on C, and the rest A
	third      int
	ownKeys    bool // whether keys start again in each partition
	undirected bool
	edges      []modelEdge
}

type modelEdge struct {
	from, to int
	kind     string
}

func randomModel(r *rand.Rand) *model {
	m := &model{n: 3 + r.IntN(5), ownKeys: r.IntN(2) == 0, undirected: r.IntN(4) == 0}
	if m.second, m.third = m.n, m.n; r.IntN(2) == 0 {
		m.second = r.IntN(m.n)
		m.third = m.second + r.IntN(m.n-m.second+1)
	}
	loops, parallel, rising := r.IntN(2) == 0, r.IntN(2) == 0, r.IntN(4) == 0
	m.edges = []modelEdge{{0, 1, "S"}, {1, 2, "T"}}
	for range r.IntN(12) {
		e := modelEdge{r.IntN(m.n), r.IntN(m.n), pick(r, "S", "S", "T", "")}
		if rising {
			e.from, e.to = min(e.from, e.to), max(e.from, e.to)
		}
		repeats := slices.ContainsFunc(m.edges, func(o modelEdge) bool { return o.from == e.from && o.to == e.to || o.from == e.to && o.to == e.from })
		if (loops || e.from != e.to) && (parallel || !repeats) {
			m.edges = append(m.edges, e)
		}
	}
	return m
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func (m *model) label(v int) (name string, start int) {
	switch {
	case v >= m.third:
		return "C", m.third
	case v >= m.second:
		return "B", m.second
	}
	return "A", 0
}

func (m *model) key(v int) int {
	if _, start := m.label(v); m.ownKeys {
		return v - start
	}
	return v
}

func (m *model) store(t testing.TB) *store.Graph {
	var sources, targets []uint32
	var keys, numbers, xs, ids, ws []int64
	var kinds []string
	var untyped []bool
	for v := range m.n {
		keys, numbers, xs = append(keys, int64(m.key(v))), append(numbers, int64(v)), append(xs, int64(v%3))
	}
	for i, e := range m.edges {
		sources, targets, ids, ws = append(sources, uint32(e.from)), append(targets, uint32(e.to)), append(ids, int64(i)), append(ws, int64(i%4))
		kinds, untyped = append(kinds, e.kind), append(untyped, e.kind == "")
	}
	c, err := csr.Build(t.Context(), m.n, sources, targets, csr.Options{Undirected: m.undirected, KeepEdgeIDs: true, Partitions: []int{0, m.second, m.third}})
	if err != nil {
		t.Fatal(err)
	}
	vertices, _ := table.New([]string{"vertex", "id", "x"}, table.Ints(keys...), table.Ints(numbers...), table.Ints(xs...))
	edges, _ := table.New([]string{"id", "w", "type"}, table.Ints(ids...), table.Ints(ws...), table.Strings(kinds...).WithNulls(untyped))
	return &store.Graph{
		CSR: c, Keys: vertices.Columns()[0], Labels: []string{"A", "B", "C"}, Vertices: sync.OnceValue(vertices.AsTable), Edges: edges,
		Resolve: func(any) ([]int, error) { return nil, nil },
	}
}

// binding gives each name a vertex, an edge or the edges of a trail. A name that is missing is null.
type binding map[string][]int

func (b binding) with(name string, ids ...int) binding {
	more := maps.Clone(b)
	more[name] = ids
	return more
}

type hop struct {
	from, name, to string
	arrow          int    // 1, 0 or -1
	kinds          string // such as S|T
	long           bool
	min, max       int
	shortest       bool
	light          bool // whether each edge must have w < 3
}

type clause struct {
	optional bool
	hops     []hop
	labels   map[string]string
	texts    []string
	tests    []func(binding) bool
}

// trails calls found with each way to go along a hop from u, on edges that are not used.
func (m *model) trails(h hop, u int, used, trail []int, found func(end int, trail []int)) {
	if len(trail) >= h.min {
		found(u, trail)
	}
	for i, e := range m.edges {
		if len(trail) >= h.max || slices.Contains(used, i) || slices.Contains(trail, i) || h.light && i%4 == 3 ||
			h.kinds != "" && !slices.Contains(strings.Split(h.kinds, "|"), e.kind) {
			continue
		}
		if e.from == u && (h.arrow >= 0 || m.undirected) {
			m.trails(h, e.to, used, append(slices.Clip(trail), i), found)
		} else if e.to == u && (h.arrow <= 0 || m.undirected) {
			m.trails(h, e.from, used, append(slices.Clip(trail), i), found)
		}
	}
}

func (m *model) matches(c clause, hops []hop, b binding, used []int, found func(binding)) {
	if len(hops) == 0 {
		for name, labels := range c.labels {
			if label, _ := m.label(b[name][0]); !strings.Contains(labels, label) {
				return
			}
		}
		if !slices.ContainsFunc(c.tests, func(test func(binding) bool) bool { return !test(b) }) {
			found(b)
		}
		return
	}
	h := hops[0]
	for u := range m.n {
		if known, ok := b[h.from]; ok && known[0] != u {
			continue
		}
		least := map[int]int{}
		if h.shortest {
			m.trails(h, u, used, nil, func(v int, trail []int) {
				if best, ok := least[v]; !ok || len(trail) < best {
					least[v] = len(trail)
				}
			})
		}
		started := b.with(h.from, u)
		m.trails(h, u, used, nil, func(v int, trail []int) {
			if known, ok := started[h.to]; (!ok || known[0] == v) && (!h.shortest || len(trail) == least[v] && (u != v || h.min == 0)) {
				m.matches(c, hops[1:], started.with(h.to, v).with(h.name, trail...), slices.Concat(used, trail), found)
			}
		})
	}
}

func (c clause) String() string {
	var paths []string
	texts := c.texts
	for _, h := range c.hops {
		vertex := func(name string) string { return "(" + strings.TrimSuffix(name+":"+c.labels[name], ":") + ")" }
		edge := strings.TrimSuffix(h.name+":"+h.kinds, ":")
		if h.long {
			edge += fmt.Sprintf("*%d..%d", h.min, h.max)
		}
		path := vertex(h.from) + fmt.Sprintf([]string{"<-[%s]-", "-[%s]-", "-[%s]->"}[h.arrow+1], edge) + vertex(h.to)
		if h.shortest {
			path = "allShortestPaths(" + path + ")"
		}
		if paths = append(paths, path); h.light {
			texts = append(slices.Clip(texts), "all(each IN "+h.name+" WHERE each.w < 3)")
		}
	}
	text := strings.TrimSuffix("MATCH "+strings.Join(paths, ", ")+" WHERE "+strings.Join(texts, " AND "), " WHERE ")
	if c.optional {
		return "OPTIONAL " + text
	}
	return text
}

// randomClause adds its names to those known: v… for a vertex, e… for an edge and t… for a trail.
func (m *model) randomClause(r *rand.Rand, known *[]string, hops int) clause {
	c := clause{labels: map[string]string{}}
	named := func(prefix string) []string {
		return slices.DeleteFunc(slices.Clone(*known), func(name string) bool { return name[:1] != prefix })
	}
	fresh := func(prefix string) string {
		*known = append(*known, fmt.Sprint(prefix, len(*known)))
		return (*known)[len(*known)-1]
	}
	vertex := func(chanceOfOld int) (name string) {
		if old := named("v"); len(old) > 0 && r.IntN(10) < chanceOfOld {
			name = pick(r, old[0], pick(r, old...), pick(r, old...))
		} else {
			name = fresh("v")
		}
		if r.IntN(8) == 0 {
			c.labels[name] = pick(r, "A", "A", "B", "A|B", "A|C")
		}
		return name
	}
	alike, rings := r.IntN(3) == 0, pick(r, 0, 2, 6)
	for i := range hops {
		h := hop{from: vertex(9), to: vertex(rings), arrow: r.IntN(3) - 1, kinds: pick(r, "", "", "S", "T", "S|T"), min: 1, max: 1}
		if alike && i > 0 {
			h.arrow, h.kinds = c.hops[0].arrow, c.hops[0].kinds
		}
		if h.long = r.IntN(8) == 0 || hops == 1 && r.IntN(2) == 0; h.long {
			h.name, h.min, h.max, h.light = fresh("t"), r.IntN(3), r.IntN(4+2/hops), r.IntN(3) == 0
			h.shortest = i == hops-1 && h.min < 2 && h.from != h.to && r.IntN(3) == 0
		} else {
			h.name = fresh("e")
		}
		c.hops = append(c.hops, h)
	}
	for range pick(r, 0, 0, 1, 2, 3) {
		text, test := m.randomCondition(r, named("v"), named("e"))
		c.texts, c.tests = append(c.texts, text), append(c.tests, test)
	}
	return c
}

func (m *model) randomCondition(r *rand.Rand, vertices, edges []string) (string, func(binding) bool) {
	u, v, k := pick(r, vertices...), pick(r, vertices...), r.IntN(3)
	joined := func(b binding) (count int) {
		m.matches(clause{}, []hop{{from: u, to: v, arrow: 1, min: 1, max: 1}}, b, nil, func(binding) { count++ })
		return count
	}
	switch choice := r.IntN(12); {
	case choice == 0:
		return fmt.Sprintf("key(%s) = %d", u, k), func(b binding) bool { return m.key(b[u][0]) == k }
	case choice == 1:
		return fmt.Sprintf("key(%s) IN [%d, 3, 3]", u, k), func(b binding) bool { return m.key(b[u][0]) == k || m.key(b[u][0]) == 3 }
	case choice == 9:
		return fmt.Sprintf("%s.x = %d", u, k), func(b binding) bool { return b[u][0]%3 == k }
	case choice == 2:
		return fmt.Sprintf("%s.x <> %d", u, k), func(b binding) bool { return b[u][0]%3 != k }
	case choice == 3:
		return fmt.Sprintf("%s.x = %s.x", u, v), func(b binding) bool { return b[u][0]%3 == b[v][0]%3 }
	case choice == 4:
		return u + " <> " + v, func(b binding) bool { return b[u][0] != b[v][0] }
	case choice == 5:
		return fmt.Sprintf("NOT (%s)-->(%s)", u, v), func(b binding) bool { return joined(b) == 0 }
	case choice == 6:
		return fmt.Sprintf("COUNT { (%s)-->(%s) } < 2", u, v), func(b binding) bool { return joined(b) < 2 }
	case choice < 9 && len(edges) > 0:
		e, f := pick(r, edges...), pick(r, edges...)
		if choice == 7 {
			return fmt.Sprintf("%s.w <= %s.w", e, f), func(b binding) bool { return b[e][0]%4 <= b[f][0]%4 }
		}
		return fmt.Sprintf("%s.w >= %d", e, k), func(b binding) bool { return b[e][0]%4 >= k }
	}
	return fmt.Sprintf("key(%s) < key(%s)", u, v), func(b binding) bool { return m.key(b[u][0]) < m.key(b[v][0]) }
}

// randomQuery returns a query and its rows, found by trying everything.
func (m *model) randomQuery(r *rand.Rand) (query string, want []string) {
	var known []string
	rows := []binding{{}}
	for i, last := 0, r.IntN(3)/2; i <= last; i++ {
		c := m.randomClause(r, &known, 1+r.IntN(4-2*last))
		c.optional = i > 0 && r.IntN(2) == 0
		var next []binding
		for _, row := range rows {
			before := len(next)
			if m.matches(c, c.hops, row, nil, func(b binding) { next = append(next, b) }); c.optional && len(next) == before {
				next = append(next, row)
			}
		}
		if query, rows = query+c.String()+"\n", next; i < last {
			query += pick(r, "", "WITH * ", "WITH * SKIP 0 ")
		}
	}
	chance := pick(r, 0, 0, 3, 6, 10)
	shown := slices.DeleteFunc(known, func(string) bool { return r.IntN(10) >= chance })
	columns, counts := []string{"0"}, map[string]int{}
	for _, name := range shown {
		if name[0] == 't' {
			columns = append(columns, "[each IN "+name+" | each.id]")
		} else {
			columns = append(columns, name+".id")
		}
	}
	for _, row := range rows {
		text := "0"
		for _, name := range shown {
			ids, found := row[name]
			cell := strings.ReplaceAll(fmt.Sprint(ids), " ", ",")
			if name[0] != 't' || !found {
				cell = strings.Trim(cell, "[]")
			}
			text += " " + cell
		}
		counts[text]++
	}
	form := r.IntN(4)
	for text, count := range counts {
		want = append(want, [][]string{slices.Repeat([]string{text}, count), {text}, {fmt.Sprint(text, " ", count)}}[min(form, 2)]...)
	}
	slices.Sort(want)
	return query + fmt.Sprintf([]string{"RETURN %s", "RETURN DISTINCT %s", "RETURN %s, count(*)"}[min(form, 2)], strings.Join(columns, ", ")), want
}

func rowsOf(t testing.TB, g *store.Graph, query string) (rows []string, err error) {
	result, err := Run(ambient.WithNotes(t.Context(), nil), g, query, nil)
	if err != nil {
		return nil, err
	}
	found, err := result.Table(t.Context(), g)
	if err != nil {
		return nil, err
	}
	for row := range found.NumRows() {
		var cells []string
		for _, column := range found.Columns() {
			cells = append(cells, table.Text(column.Value(row)))
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	return rows, nil
}

func checkAgainstBruteForce(t *testing.T, seed uint64) (plan string) {
	r := rand.New(rand.NewPCG(seed, 1))
	m := randomModel(r)
	g := m.store(t)
	query, want := m.randomQuery(r)
	lines, _ := rowsOf(t, g, "EXPLAIN "+query)
	plan = strings.Join(lines, "\n")
	got, err := rowsOf(t, g, query)
	if slices.Sort(got); err != nil || !slices.Equal(got, want) {
		t.Fatalf("seed %d: %+v\n%s\n%s\nerror %v\n got %.300q\nwant %.300q", seed, *m, query, plan, err, strings.Join(got, ";"), strings.Join(want, ";"))
	}
	return plan
}

func TestMatchesAreThoseOfBruteForce(t *testing.T) {
	var plans strings.Builder
	for seed := range uint64(1000) {
		plans.WriteString(checkAgainstBruteForce(t, seed) + "\n")
	}
	for _, step := range []string{"look up", "intersect", "count (", "count, once for each", "count from degrees", "filtered beforehand", "walk", "breadth first", "shortest", ", after"} {
		if !strings.Contains(plans.String(), step) {
			t.Errorf("no plan has the step %q", step)
		}
	}
}

func FuzzMatches(f *testing.F) {
	f.Add(uint64(1 << 40))
	f.Fuzz(func(t *testing.T, seed uint64) { checkAgainstBruteForce(t, seed) })
}
