package lab_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// kindLines lists each vertex and edge with its kind and attributes, sorted: "A:1 x=2", "A:1>B:1 type=t".
func kindLines(g *graph.Graph) (lines []string) {
	values := func(t *table.Table, row int) (text string) {
		for _, name := range slices.Sorted(slices.Values(t.Names())) {
			c := t.Columns()[slices.Index(t.Names(), name)]
			if !c.IsNull(row) && !slices.Contains([]string{"vertex", "source", "target"}, name) && !strings.HasSuffix(name, "partition") {
				text += " " + name + "=" + table.Text(c.Value(row))
			}
		}
		return text
	}
	name := func(u int) string {
		return g.PartitionNames()[g.CSR().PartitionOf(u)] + ":" + table.Text(g.Keys().Value(u))
	}
	vertices, edges, row := g.Vertices(), g.Edges(), 0
	for u := range g.NumVertices() {
		lines = append(lines, name(u)+values(vertices, u))
		for _, v := range g.CSR().Row(u) {
			if g.Directed() || int(v) >= u {
				lines, row = append(lines, name(u)+">"+name(int(v))+values(edges, row)), row+1
			}
		}
	}
	slices.Sort(lines)
	return lines
}

// The model is the lines themselves, written down while the tables are made up.
func TestKindsAgainstAModel(t *testing.T) {
	for seed := range uint64(25) {
		r := rand.New(rand.NewPCG(seed, 1))
		var want, files []string
		var parts []lab.Part
		kinds, keys := []string{"A", "B", "C"}[:1+r.IntN(3)], map[string][]string{}
		for _, kind := range kinds {
			rows, prefix := "", []string{"", "", "k"}[r.IntN(3)]
			for _, n := range r.Perm(12)[:1+r.IntN(11)] {
				key, x := fmt.Sprint(prefix, n), r.IntN(99)
				keys[kind], rows = append(keys[kind], key), rows+fmt.Sprintf("%s,%d,v%d\n", key, x, n)
				want = append(want, fmt.Sprintf("%s:%s of%[1]s=v%[3]d x=%d", kind, key, n, x))
			}
			parts = append(parts, lab.Part{Data: tableOf("id,x,of" + kind + "\n" + rows), Kind: kind})
			files = append(files, kind+".csv", ":ID("+kind+"),x:int,of"+kind+"\n"+rows)
		}
		for i := range 1 + r.IntN(4) {
			from, to, name, rows := kinds[r.IntN(len(kinds))], kinds[r.IntN(len(kinds))], fmt.Sprint("t", i), ""
			for n := range r.IntN(15) {
				u, v := keys[from][r.IntN(len(keys[from]))], keys[to][r.IntN(len(keys[to]))]
				rows += fmt.Sprintf("%s,%s,%d\n", u, v, n)
				want = append(want, fmt.Sprintf("%s:%s>%s:%s n=%d type=%s", from, u, to, v, n, name))
			}
			parts = append(parts, lab.Part{Data: strings.NewReader("source,target,n\n" + rows), Type: name, From: from, To: to})
			files = append(files, from+"_"+name+"_"+to+".csv", ":START_ID("+from+"),:END_ID("+to+"),n\n"+rows)
		}
		slices.Sort(want)
		r.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		quiet, snapshot := options{Context: graph.WithNotes(t.Context(), nil)}, filepath.Join(t.TempDir(), "g.arrow")
		g := lab.Must(lab.Load(parts, quiet))
		if err := lab.Save(snapshot, g); err != nil {
			t.Fatal(err)
		}
		for how, g := range map[string]*graph.Graph{
			"parts": g, "folder": lab.Must(lab.Load(folderOf(t, files...), quiet)), "snapshot": lab.Must(lab.Load(snapshot, quiet)),
			"subgraph": lab.Must(g.Subgraph(lab.Must(g.PageRank()))), "reversed twice": lab.Must(lab.Must(g.Reverse()).Reverse()),
		} {
			if got := kindLines(g); !slices.Equal(got, want) {
				t.Fatalf("seed %d, %s:\n got %q\nwant %q", seed, how, got, want)
			}
		}
	}
}

func TestImportFolders(t *testing.T) {
	const link = ":START_ID(A),:END_ID(B)\n1,1\n"
	for _, c := range []struct {
		files      []string
		opt        options
		want, note string // want is part of the error, if there is one
	}{
		{[]string{"m.csv", "mid:ID,:LABEL\nm1,Movie\nm2,Movie;Sequel\n", "a.csv", ":ID,:LABEL,x:IGNORE\na1,Actor,9\n", "r.csv", ":START_ID,type,:END_ID,:TYPE\na1,lead,m2,ACTED\na1,,z,\n"}, options{},
			"(none):z, Actor:a1, Actor:a1>(none):z type=r, Actor:a1>Movie:m2 type=ACTED type_2=lead, Movie:m1 label=Movie mid=m1, Movie:m2 label=Movie;Sequel mid=m2", "one kind"},
		{[]string{"a-header.csv", ":ID(A);n\n", "a-part1.csv", "x;p\n", "a-part2.csv", "y;q\n", "a_to_a/header.csv", ":START_ID(A);:END_ID(A)", "a_to_a/part-0.csv", "x;y\n"}, options{},
			"A:x n=p, A:x>A:y type=to, A:y n=q", ""},
		{[]string{"p.csv", ":ID(Place),:LABEL\n1,City\n2,Land\n", "in.csv", ":START_ID(Place),:END_ID(Place),km\n1,2,5\n"}, options{NoAttributes: true}, "City:1, City:1>Land:2 type=in, Land:2", ""},
		{[]string{"a.csv", ":ID(A){label:Tag}\n#go\nNew York\n", "e.csv", ":START_ID(A),:END_ID(B)\n#go,007\n"}, options{}, "B:007, Tag:#go, Tag:#go>B:007 type=e, Tag:New York", "no vertex table has 1 id"},
		{[]string{"v.csv", "~id,~label\n1,P\n2,Q\n", "e.csv", "~from,~to,~label\n1,2,has\n"}, options{}, "P:1, P:1>Q:2 type=has, Q:2", ""},
		{[]string{"a.csv", ":ID(A),x,y\n1,5,1\n", "b.csv", ":ID(B),x,y\n1,five,0.5\n", "e.csv", link}, options{}, "A:1 A_x=5 y=1, A:1>B:1 type=e, B:1 B_x=five y=0.5", "differs in type"},
		{[]string{"a.csv", ":ID(A),y\n1,9007199254740993\n", "b.csv", ":ID(B),y\n1,0.5\n", "e.csv", link}, options{}, "A:1 A_y=9007199254740993, A:1>B:1 type=e, B:1 B_y=0.5", "differs in type"},
		{[]string{"a.csv", ":ID(A),x\n1,5\n", "a2.csv", ":ID(A),z\n1,6\n", "e.csv", link + "1,\n"}, options{}, "A:1 x=5 z=6, A:1>B:1 type=e, B:1", "e.csv, line 3"},
		{[]string{"e.csv", link, "f.csv", ":START_ID(B),:END_ID(A),weight\n1,1,2\n"}, options{}, "A:1, A:1>B:1 type=e, B:1, B:1>A:1 type=f weight=2", "not the weight"},
		{[]string{"e.csv", link, "f.csv", ":START_ID(B),:END_ID(B)\n1,2\n"}, options{Undirected: true}, "A:1, A:1>B:1 type=e, B:1, B:1>B:2 type=f, B:2", ""},
		{[]string{"e.csv", link, "f.csv", link}, options{}, "A:1, A:1>B:1, A:1>B:1, B:1", "two partitions"}, // one table

		{[]string{"a.csv", ":ID(A)\n1\n", "e.csv", ":START_ID(A),:END_ID(A),weight\n1,1,2\n1,1,\n"}, options{}, "e.csv, line 3: the weight", "error"},
		{[]string{"a.csv", ":ID\n1\n", "b.csv", ":ID\n1\n", "e.csv", ":START_ID,:END_ID\n1,1\n"}, options{}, `b.csv, line 2: id 1 is of kind "b" here`, "error"},
		{[]string{"a.csv", ":ID(A),:LABEL\n1,X\n", "b.csv", ":ID(B),:LABEL\n1,X\n", "e.csv", link}, options{}, `both have a vertex of kind "X"`, "error"},
		{[]string{"a.csv", "x:ID(A),y:ID(A)\n1,2\n", "e.csv", link}, options{}, "make one id together", "error"},
		{[]string{"a.csv", ":ID(A)\n1\n", "e.csv", link, "other.csv", "1,2\n"}, options{}, "other.csv is among Neo4j import files", "error"},
		{[]string{"a_header.csv", ":ID(A),x\n", "a.csv", "1,2,3\n", "e.csv", link}, options{}, "names 2 columns, but it has 3", "error"},
		{[]string{"a.csv", ":ID(A)\n1\n", "e.csv", link}, options{Bipartite: true}, "are for one edge table", "error"},
	} {
		c.opt.Context = graph.WithNotes(t.Context(), nil)
		g, err := lab.Load(folderOf(t, c.files...), c.opt)
		if err != nil {
			if c.note != "error" || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%q: %v, want %s", c.files, err, c.want)
			}
			continue
		}
		got, notes := strings.Join(kindLines(g), ", "), strings.Join(g.Notes(), "\n")
		if got != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%q:\n got %s\nwant %s\nnotes: %s", c.files, got, c.want, notes)
		}
	}
}

func TestPartsWithTheRest(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	t.Setenv("HOME", t.TempDir())
	folder := folderOf(t, "people.parquet", "name,no\nAnn,1\nBo,2\n", "jobs.csv", "firm,who,type,weight\n1,1,owns,2\n1,2,runs,3\n")
	parts := []lab.Part{
		{Data: filepath.Join(folder, "people.parquet"), Kind: "Person", ID: "no"},
		{Data: filepath.Join(folder, "jobs.csv"), From: "Person", To: "Firm", Source: "who", Target: "firm"},
	}
	opt := options{Cache: true, Context: graph.WithNotes(t.Context(), nil)}
	var g *graph.Graph
	for range 2 {
		g = lab.Must(lab.Load(parts, opt))
		const want = "Firm:1, Person:1 name=Ann, Person:1>Firm:1 type=owns weight=2, Person:2 name=Bo, Person:2>Firm:1 type=runs weight=3"
		if got := strings.Join(kindLines(g), ", "); got != want || !g.Weighted() || !strings.Contains(g.String(), "owns (1), runs (1)") {
			t.Fatalf("got %s\n%s", got, g)
		}
	}
	if n := lab.Must(g.Project("Person")).NumEdges(); n != 1 {
		t.Errorf("the projection has %d edges", n)
	}
	for _, name := range []string{"g.graphml", "g.gexf", "g.gml"} {
		path := filepath.Join(t.TempDir(), name)
		if err := lab.Save(path, g); err != nil {
			t.Fatal(err)
		}
		if back := lab.Must(lab.Load(path, options{Partition: "partition"})); back.Summary() != g.Summary() || !strings.Contains(strings.Join(kindLines(back), ","), "type=owns") {
			t.Errorf("%s: %q", name, kindLines(back))
		}
	}
	both := lab.Must(g.WithEdges(tableOf("source,target,source_partition,target_partition,weight\n1,2,Person,Person,1\n"), graph.TableOptions{Context: opt.Context}))
	if notes := notesDuring(func() { _ = lab.Save(filepath.Join(t.TempDir(), "g.csv"), both) }); !strings.Contains(notes, "one vertex of equal keys") {
		t.Errorf("saving as an edge table says %q", notes)
	}
	parts[1].Type = "at"
	if !strings.Contains(lab.Must(lab.Load(parts, opt)).String(), "at (2)") {
		t.Error("the cache missed a change of a part")
	}
	if err := os.WriteFile(parts[1].Data.(string), []byte("firm,who\n1,1\n"), 0o600); err != nil || lab.Must(lab.Load(parts, opt)).NumEdges() != 1 {
		t.Error("the cache missed a change of a file", err)
	}
	edges := tableOf("source,target\n1,2\n")
	for want, parts := range map[string][]lab.Part{
		"is empty": {}, "part 1: set Kind": {{Data: edges, Type: "t"}}, "the source is nil": {{Kind: "A"}},
		"set Type": {{Data: edges, From: "A", To: "B"}}, `no column "x"`: {{Data: edges, Kind: "A", ID: "x"}},
	} {
		if _, err := lab.Load(parts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestEndsNamedAfterTheirKinds(t *testing.T) {
	for text, want := range map[string]string{
		"firm,person\n7,1\n":                   "Person:1>Firm:7 type=at",
		"since,FirmID,person_id\n2019,7,1\n":   "Person:1>Firm:7 since=2019 type=at",
		"source,target,firm,person\n1,7,8,9\n": "Person:1>Firm:7 firm=8 person=9 type=at",
	} {
		g, err := lab.Load([]lab.Part{{Data: strings.NewReader(text), Type: "at", From: "Person", To: "Firm"}}, options{Context: graph.WithNotes(t.Context(), nil)})
		if err != nil || !slices.Contains(kindLines(g), want) {
			t.Errorf("%q gave %v, %v", text, g, err)
		}
	}
}

func TestImportedTimesAndArraysInQueries(t *testing.T) {
	const edges = ":START_ID(A),:END_ID(A),at:datetime\n"
	quiet, snapshot := options{Context: graph.WithNotes(t.Context(), nil)}, filepath.Join(t.TempDir(), "g.arrow")
	g := lab.Must(lab.Load(folderOf(t,
		"a.csv", ":ID(A),born:date,tags:string[],ns:int[],xs:float[],seen:localdatetime,odd:date\n1,1600-03-31,x;y z,9007199254740993;2,1;2.5,2024-01-02T03:04,soon\n2,,,,,,\n",
		"b.csv", ":ID(B),tags:string[],oks:boolean[],days:date[]\n1,x,true;false,2024-01-02\n",
		"e.csv", edges+"1,2,2024-01-01T10:00:00+02:00\n", "f.csv", edges+"2,1,2024-01-01T09:00:00Z\n1,1,\n"), quiet))
	if notes := strings.Join(g.Notes(), "\n"); !strings.Contains(notes, `not read as date, since it has "soon"`) || !strings.Contains(notes, "same instants in UTC") {
		t.Errorf("the notes are %q", notes)
	}
	if err := lab.Save(snapshot, g); err != nil {
		t.Fatal(err)
	}
	for query, want := range map[string]string{
		"MATCH ()-[e]->() RETURN max(e.at)":                                                 "2024-01-01T09:00:00Z",
		"MATCH (v) UNWIND v.tags AS tag RETURN collect(tag)":                                `["x","y z","x"]`,
		"MATCH (v) WHERE 'x' IN v.tags RETURN count(*)":                                     "2",
		"MATCH (v:B) RETURN [v.oks, v.days[0].day]":                                         "[[true,false],2]",
		"MATCH (v) WHERE v.born < date() RETURN [v.born, v.ns, v.xs[0] / 2, v.seen, v.odd]": `["1600-03-31",[9007199254740993,2],0.5,"2024-01-02T03:04:00","soon"]`,
	} {
		for _, g := range []*graph.Graph{g, lab.Must(lab.Load(snapshot, quiet))} {
			if got := table.Text(lab.Must(g.Query(query)).Columns()[0].Value(0)); got != want {
				t.Errorf("%s gave %s, want %s", query, got, want)
			}
		}
	}
}

func TestLSQBFolder(t *testing.T) {
	folder := testenv.Shared(t, "data/lsqb")
	g := lab.Must(lab.Load(folder))
	var want []string
	for _, path := range lab.Must(filepath.Glob(filepath.Join(folder, "*.csv"))) {
		words := strings.Split(strings.TrimSuffix(filepath.Base(path), ".csv"), "_")
		for _, row := range strings.Fields(string(lab.Must(os.ReadFile(path))))[1:] {
			if u, v, isEdge := strings.Cut(row, "|"); isEdge {
				want = append(want, words[0]+":"+u+">"+words[2]+":"+v+" type="+words[1])
			} else {
				want = append(want, words[0]+":"+u+" id="+u)
			}
		}
	}
	if slices.Sort(want); !slices.Equal(kindLines(g), want) || len(g.Notes()) > 0 {
		t.Errorf("got %q\nwant %q\n%s", kindLines(g), want, g)
	}
}
