package graphio_test

import (
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graphio"
	"github.com/edgewise-graph/edgewise/lib/table"
)

const banner = "%%MatrixMarket matrix "

const twoNetworks = "*Network a\n*Vertices 2\n*Arcs\n1 2\n*Network b\n*Vertices 3\n*Edges\n2 3\n*Vector v\n*Vertices 3\n7\n8\n9\n"

var goodFiles = []struct {
	name       string
	format     graphio.Format
	text       string
	want, note string
}{
	{"symmetric with a diagonal", graphio.MatrixMarket, banner + "coordinate real symmetric\n3 3 2\n1 1 4.5\n2 1 1D+2\n", "1 2 3 | 1~1{weight=4.5} 1~2{weight=100}", ""},
	{"pattern, with one %", graphio.MatrixMarket, "%MatrixMarket matrix coordinate pattern general\n% c\n\n2 2 1\n2 1\n", "1 2 | 2>1", ""},
	{"skew array", graphio.MatrixMarket, banner + "array integer skew-symmetric\n3 3\n5\n0\n7\n", "1 2 3 | 1>2{weight=-5} 2>1{weight=5} 2>3{weight=-7} 3>2{weight=7}", "zero"},
	{"array by columns", graphio.MatrixMarket, banner + "array real general\n2 2\n1\n2\n3\n4\n", "1 2 | 1>1{weight=1} 1>2{weight=3} 2>1{weight=2} 2>2{weight=4}", ""},
	{"stored zero", graphio.MatrixMarket, banner + "coordinate real general\n2 2 1\n1 2 0\n", "1 2 | 1>2{weight=0}", ""},
	{"rectangular", graphio.MatrixMarket, banner + "coordinate pattern general\n1 2 1\n1 1\n", "1{partition=column} 1{partition=row} 2{partition=column} | 1>1", ""},

	{"defaults and booleans", graphio.GraphML, `<graphml><key id="k" for="node" attr.name="on" attr.type="boolean"><default>0</default></key>
		<key id="w" for="edge" attr.name="weight" attr.type="double"><default>2.5</default></key><graph edgedefault="undirected">
		<edge source="a" target="b"/><node id="a"><data key="k"> true </data></node><node id="b"><data key="k">1</data></node><node id="c"/></graph></graphml>`,
		"a{on=true} b{on=true} c{on=false} | a~b{weight=2.5}", ""},
	{"yEd", graphio.GraphML, `<?xml version="1.0"?><graphml xmlns:y="y"><key id="d" for="node" yfiles.type="nodegraphics"/><graph edgedefault="directed">
		<node id="g"><graph edgedefault="directed"><node id="n"><data key="d"><y:ShapeNode><y:Geometry x="1.5" y="2"/>
		<y:NodeLabel>A &amp; B<y:LabelModel><y:Smart/></y:LabelModel></y:NodeLabel></y:ShapeNode></data></node></graph></node>
		<edge source="n" target="g"><data key="e"><y:PolyLineEdge><y:EdgeLabel>in</y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>`,
		"g n{label=A & B,parent=g,x=1.5,y=2} | n>g{label=in}", "not loaded"},
	{"some weights", graphio.GraphML, `<graphml><key id="w" for="edge" attr.name="Weight" attr.type="long"/><graph edgedefault="directed">
		<edge source="a" target="b"><data key="w">2</data></edge><edge source="b" target="a"/></graph></graphml>`, "a b | a>b{Weight=2} b>a{Weight=1}", "missing on 1 of 2 edges"},
	{"mixed directions", graphio.GraphML, `<graphml><graph edgedefault="undirected"><node id="a"/><edge id="x" source="a" target="b"/><edge source="b" target="c" directed="true"/></graph></graphml>`,
		"a b c | a>b{id=x} b>a{id=x} b>c", "mixes"},

	{"default weight and viz", graphio.GEXF, `<gexf xmlns:viz="v"><graph defaultedgetype="directed"><attributes class="node"><attribute id="0" title="n" type="integer"><default>7</default></attribute></attributes>
		<nodes><node id="007" label="Bond"><viz:color r="255" g="0" b="16"/></node><node id="7"><attvalues><attvalue for="0" value="1"/></attvalues></node></nodes>
		<edges><edge id="0" source="007" target="7"/><edge id="1" source="7" target="7" weight="3"/></edges></graph></gexf>`,
		"007{color=#ff0010,label=Bond,n=7} 7{n=1} | 007>7{weight=1} 7>7{weight=3}", "spell one number"},
	{"undeclared attributes", graphio.GEXF, `<gexf><graph><nodes><node id="a"><attvalues><attvalue for="url" value="x"/><attvalue for="n" value="3"/></attvalues></node></nodes></graph></gexf>`,
		"a{n=3,url=x} | ", ""},

	{"bare words", graphio.GML, "graph [ node [ id north ] node [ id south ] edge [ source north target south weight NP.FLOAT64(1.5) ] edge [ source north target north ] ]",
		"north south | north~north{weight=1} north~south{weight=1.5}", "taken as 1"},
	{"labels and nesting", graphio.GML, "# c\nCreator \"x\"\ngraph [ directed 1 node [ id 5 label \"&#233;&quot;\" graphics [ x 1.5 ] ] node [ id 6 label \"a&copy=1\" ] edge [ source 5 target 6 value 2 ] ]",
		`a&copy=1{id=6} é"{graphics.x=1.5,id=5} | é">a&copy=1{value=2}`, "--weight value"},
	{"repeated labels", graphio.GML, `graph[node[id 1 label "a"]node[id 2 label "a"]edge[source 1 target 2]]`, "1{label=a} 2{label=a} | 1~2", "go by their ids"},

	{"lists and parameters", graphio.Pajek, "*Network n\n*Vertices 3\n1 \"a b\" 0.1 0.2 box ic Red\n2 b\n3 c\n*Arcs\n1 2 2.5 c Blue\n*Arcslist\n3 1 2\n*Partition p\n*Vertices 3\n1\n2\n1\n",
		"a b{ic=Red,p=1,shape=box,x=0.1,y=0.2} b{p=2} c{p=1} | a b>b{c=Blue,weight=2.5} c>a b{weight=1} c>b{weight=1}", "missing on 2 of 3 edges"},
	{"a partition first", graphio.Pajek, "*Partition role\n*Vertices 2\n5\n6\n*Cluster c\n1\n*Vector v\n*Vertices 1\n9\n*Network n\n*Vertices 2\n*Arcs\n1 2\n",
		"1{role=5} 2{role=6} | 1>2", `the cluster "c"; the vector "v"`},
	{"two networks", graphio.Pajek, twoNetworks, "1 2 | 1>2", "--network"},
	{"two-mode matrix", graphio.Pajek, "*vertices 3 1\n*matrix\n0 1\n", "1{partition=mode 1} 2{partition=mode 2} 3{partition=mode 2} | 1~3", ""},

	{"chains, scopes and ports", graphio.DOT, "/* c */ DiGraph { node [k=1]; a:n -> {b; c [k=2]} -> \"d\" + \"e\" [weight=2] subgraph cluster_x { node [k=3] f } g; rankdir=LR }",
		"a{k=1} b{k=1} c{k=2} de{k=1} f{cluster=cluster_x,k=3} g{k=1} | a>b{tailport=n,weight=2} a>c{tailport=n,weight=2} b>de{weight=2} c>de{weight=2}", "rankdir"},
	{"strict", graphio.DOT, `strict graph { 007 -- -1.5; -1.5 -- 007 [label=<<b>x</b>>]; "q\"" -- 007 [weight=3] }`, `-1.5 007 q" | -1.5~007{label=<b>x</b>,weight=1} 007~q"{weight=3}`, "strict"},

	{"exact ids and nested values", graphio.NodeLink, `{"links":[{"source":9007199254740993,"target":1,"l":[1, 2]}],"directed":false,"nodes":[{"id":1,"a":null},{"id":9007199254740993}]}`,
		"1 9007199254740993 | 1~9007199254740993{l=[1,2]}", ""},
	{"Python's NaN", graphio.NodeLink, `{"nodes":[{"id":"NaN","x":NaN,"y":-Infinity,"l":[NaN]}],"links":[],"directed":true}`, "NaN{l=[NaN],x=NaN,y=-Inf} | ", ""},
	{"links by position", graphio.NodeLink, `{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":1,"target":0}]}`, "a b | b>a", "positions"},
	{"positions beside ids from 1", graphio.NodeLink, `{"nodes":[{"id":1},{"id":2},{"id":3}],"links":[{"source":0,"target":1},{"source":1,"target":2}]}`, "1 2 3 | 1>2 2>3", "positions"},
	{"positions as text", graphio.NodeLink, `{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"1","target":"0"}]}`, "a b | b>a", "positions"},
	{"ids that could be positions", graphio.NodeLink, `{"directed":true,"nodes":[{"id":1},{"id":0}],"links":[{"source":1,"target":0}]}`, "0 1 | 1>0", ""},
	{"bare nodes", graphio.NodeLink, `{"nodes":["x","y"],"links":[{"source":0,"target":1}]}`, "x y | x>y", "positions"},
	{"links as lists", graphio.NodeLink, `{"directed":true,"nodes":["x","y"],"edges":[["x","y",2],["y","x",{"weight":3}]]}`, "x y | x>y{weight=2} y>x{weight=3}", ""},
	{"objects as ends", graphio.NodeLink, `{"directed":true,"nodes":[{"id":"p"},{"id":"q"}],"links":[{"source":{"index":0,"id":"p"},"target":{"index":1}}]}`, "p q | p>q", ""},
	{"objects without ids", graphio.NodeLink, `{"directed":true,"nodes":[{"name":"p"},{"name":"q"}],"links":[{"source":{"name":"q"},"target":{"name":"p"}}]}`, "p q | q>p", ""},
	{"a list as an end", graphio.NodeLink, `{"nodes":["a","b","c"],"links":[{"source":"a","target":["b",{"id":"c"}],"k":1}]}`, "a b c | a>b{k=1} a>c{k=1}", "each of its members"},
	{"tuples as ids", graphio.NodeLink, `{"directed":true,"nodes":[{"id":[0,0]},{"id":[0,1]}],"links":[{"source":[0, 0],"target":[0, 1]}]}`, "[0,0] [0,1] | [0,0]>[0,1]", ""},
	{"graphology's undirected edges", graphio.NodeLink, `{"nodes":[{"key":"a"},{"key":"b"}],"edges":[{"source":"a","target":"b","undirected":true}]}`, "a b | a~b", ""},
	{"Cytoscape", graphio.NodeLink, `{"data":[],"directed":false,"elements":{"nodes":[{"data":{"id":"a"},"position":{"x":1,"y":2}},{"data":{"id":"b"}}],
		"edges":[{"data":{"source":"a","target":"b","weight":2}}]}}`, "a{x=1,y=2} b | a~b{weight=2}", ""},
	{"Cytoscape's one list", graphio.NodeLink, `{"elements":[{"group":"nodes","data":{"id":"a"}},{"data":{"source":"a","target":"a"}}]}`, "a | a>a", "does not say"},
	{"data of its own", graphio.NodeLink, `{"directed":true,"nodes":[{"id":"a","data":{"id":5}}],"edges":[]}`, `a{data={"id":5}} | `, ""},
	{"adjacency", graphio.NodeLink, `{"directed":false,"graph":[],"nodes":[{"id":"a"},{"id":"b"}],"adjacency":[[{"id":"a"},{"id":"b","key":0},{"id":"b","key":1}],[{"id":"a","key":0},{"id":"a","key":1}]]}`,
		"a b | a~a a~b{key=0} a~b{key=1}", ""},
	{"links by name", graphio.NodeLink, `{"nodes":[{"name":"a"}],"edges":[{"from":"a","to":"z"}]}`, "a z | a>z", `such as "z"`},

	{"vertex and edge weights", graphio.METIS, "% c\n3 1 11\n5 2 9\n6 1 9\n7\n", "1{weight=5} 2{weight=6} 3{weight=7} | 1~2{weight=9}", ""},
	{"a blank line is a vertex", graphio.METIS, "3 1\n\n3\n2\n", "1 2 3 | 2~3", ""},

	{"flow", graphio.DIMACS, "c x\np max 3 1\nn 1 s\nn 2 t\na 1 2 4\n", "1{terminal=s} 2{terminal=t} 3 | 1>2{weight=4}", ""},
	{"coloring", graphio.DIMACS, "p edge 2 1\ne 2 1\n", "1 2 | 1~2", ""},
}

func TestRead(t *testing.T) {
	for _, c := range goodFiles {
		t.Run(string(c.format)+"/"+c.name, func(t *testing.T) {
			notes := captureNotes(t)
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				text := strings.ReplaceAll(c.text, "\n", lineEnd)
				g, err := readText(t, "\ufeff"+text, c.format, graphio.Options{})
				if err != nil {
					t.Fatal(err)
				}
				if got := describe(g); got != c.want {
					t.Errorf("got  %s\nwant %s", got, c.want)
				}
				if got, _ := graphio.Detect([]byte(text)); got != c.format && c.format != graphio.METIS {
					t.Errorf("detected as %q", got)
				}
			}
			if !strings.Contains(notes.String(), c.note) || c.note == "" && notes.Len() > 0 {
				t.Errorf("the notes are %q, want %q", notes, c.note)
			}
		})
	}
}

func TestTablesAreNotDetectedAsGraphFormats(t *testing.T) {
	for _, text := range []string{"source,target\na,b\n", "1 2\n2 3\n", "graph,node\n", "% sym unweighted\n1 2\n", "c d\np q\n", `{"source":1,"target":2}` + "\n"} {
		if format, ok := graphio.Detect([]byte(text)); ok {
			t.Errorf("%q is detected as %s", text, format)
		}
	}
}

func TestNetworkChoosesFromAProject(t *testing.T) {
	captureNotes(t)
	for _, choice := range []string{"B", "2"} {
		if g, err := readText(t, twoNetworks, graphio.Pajek, graphio.Options{Network: choice}); err != nil || describe(g) != "1{v=7} 2{v=8} 3{v=9} | 2~3" {
			t.Errorf("%s: got %v, %v", choice, g, err)
		}
	}
	for format, want := range map[graphio.Format]string{graphio.Pajek: `no network "3" among "a", "b"`, graphio.DOT: "leave out Network"} {
		if _, err := readText(t, twoNetworks, format, graphio.Options{Network: "3"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestDeclaredEncodings(t *testing.T) {
	for _, c := range [][3]string{
		{"windows-1251", "\xdf\xed", "Ян | "}, {"ISO-8859-2", "\xa3\xf3d\xbc", "Łódź | "}, {"Shift_JIS", "\x95\x5c", "表 | "}, {"cp437", "\x82", "é | "},
		{"windows-1251", "Ян", "Ян | "}, {"runes", "\xdf", `unknown encoding "runes"`}, {"Shift_JIS", "\x95", "line 2 is not in the declared encoding"},
	} {
		text := "<?xml version='1.0' encoding='" + c[0] + "'?>\n<gexf><graph><nodes><node id='" + c[1] + "'/></nodes></graph></gexf>"
		g, err := readText(t, text, graphio.GEXF, graphio.Options{})
		if err != nil && !strings.Contains(err.Error(), c[2]) || err == nil && (describe(g) != c[2] || len(g.Notes()) > 0) {
			t.Errorf("%q: got %v, %v", c, g, err)
		}
	}
}

func TestOptions(t *testing.T) {
	captureNotes(t)
	const text = `digraph { a [kind=x]; b [kind=y]; lone [kind=x]; b -> a [weight=2, cost=5] }`
	extra, _ := table.New([]string{"id", "size"}, table.Strings("a", "new"), table.Ints(1, 2))
	for want, opt := range map[string]graphio.Options{
		"a{kind=x} b{kind=y} lone{kind=x} | a~b{cost=5,weight=2}":                    {Undirected: true},
		"a{kind=x,size=1} b{kind=y} lone{kind=x} new{size=2} | b>a{cost=5,weight=2}": {Vertices: extra},
	} {
		if g, err := readText(t, text, graphio.DOT, opt); err != nil || describe(g) != want {
			t.Errorf("%+v: got %v, %v", opt, g, err)
		}
	}
	g, err := readText(t, text, graphio.DOT, graphio.Options{Weight: "cost", Partition: "kind"})
	if err != nil || g.CSR().Weights()[0] != 5 || len(g.PartitionNames()) != 2 {
		t.Errorf("got %v, %v", g, err)
	}
}
