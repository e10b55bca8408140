package lab_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/table"
)

type options = lab.LoadOptions

func TestMain(m *testing.M) {
	ambient.Enter(ambient.Host{Context: ambient.Context(), Notes: io.Discard})
	m.Run()
}

// describe writes a small graph on a line: "a b | a>b:2{color=red}".
func describe(g *graph.Graph) string {
	rows := func(t *table.Table, skip int, head func(row int) string) string {
		var all []string
		for row := range t.NumRows() {
			text := head(row)
			for i, c := range t.Columns()[skip:] {
				if name := t.Names()[skip+i]; skip == 2 && name == g.WeightName() {
					text += ":" + table.Text(c.Value(row))
				} else if !c.IsNull(row) {
					text += fmt.Sprintf("{%s=%s}", name, table.Text(c.Value(row)))
				}
			}
			all = append(all, text)
		}
		return strings.Join(all, " ")
	}
	edges, arrow := g.Edges(), map[bool]string{true: ">", false: "~"}[g.Directed()]
	return rows(g.Vertices(), 1, func(row int) string { return table.Text(g.Keys().Value(row)) }) + " | " +
		rows(edges, 2, func(row int) string {
			return table.Text(edges.Columns()[0].Value(row)) + arrow + table.Text(edges.Columns()[1].Value(row))
		})
}

func fileOf(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Each file gives a graph and a note, or no note at all if none is listed.
var goodFiles = []struct {
	text       string
	opt        options
	want, note string
}{
	{"source,target\n007,7\n7,07\n", options{}, "007 07 7 | 007>7 7>07", "spell one number"},
	{"source,target\nNA,US\nnull,NA\n", options{}, "NA US null | NA>US null>NA", ""},
	{"source,target,weight\n9007199254740993,9007199254740992,0.5\n", options{}, "9007199254740992 9007199254740993 | 9007199254740993>9007199254740992:0.5", ""},
	{"source,target\n1,99999999999\n", options{}, "1 99999999999 | 1>99999999999", ""},
	{"source,target\n1e+05,5\n100000,6\n", options{}, "100000 1e+05 5 6 | 100000>6 1e+05>5", "spell one number"},
	{"source,target\na,b\nc,\n", options{}, "a b c | a>b", "1 row has one end only"},
	{"source, target\na, b\nb, c\n", options{}, "a b c | a>b b>c", ""},
	{"source,target\n\"a \",a\n", options{}, "a a  | a >a", "print alike"},
	{"source,target\nhttp://x.test/#a,http://x.test/#b\n#go,#graphs\n", options{}, "#go #graphs http://x.test/#a http://x.test/#b | #go>#graphs http://x.test/#a>http://x.test/#b", ""},
	{"# Directed graph\n# FromNodeId\tToNodeId\n0\t1\r\n1\t2\r\n", options{}, "0 1 2 | 0>1 1>2", ""},
	{"1 2\n2 3\n", options{}, "1 2 3 | 1>2 2>3", ""},
	{"alice bob\nbob carol\n", options{}, "alice bob carol | alice>bob bob>carol", ""},
	{"\ufeffSource,Target,Weight\ra,b,2\r", options{}, "a b | a>b:2", ""},
	{"From;To;Weight\n\xe9;b;1,5\n", options{}, "b é | é>b:1.5", "Windows-1252"},
	{"\xff\xfeF\x00r\x00o\x00m\x00;\x00T\x00o\x00;\x00W\x00e\x00i\x00g\x00h\x00t\x00\n\x00a\x00;\x00b\x00;\x001\x00,\x005\x00\n\x00", options{}, "a b | a>b:1.5", ""},
	{"Routes 2024\n\nsource,target\na,b\n\n,\n", options{}, "a b | a>b", "Routes 2024"},
	{"weight,target,source\n2,b,a\n", options{}, "a b | a>b:2", ""},
	{"source,target\n", options{}, " | ", ""},
	{"source,target\na,b\nb,a\n", options{Undirected: true}, "a b | a~b a~b", "both ways"},
	{"user,item\n1,1\n1,2\n", options{Bipartite: true}, "1{partition=user} 1{partition=item} 2{partition=item} | 1>1 1>2", ""},
	{"%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", options{}, "1 2 | 1~1 1~2", ""},

	// Separators
	{"a|b\nb|c\n", options{}, "a b c | a>b b>c", ""},
	{"  1   2\n 10\t 3  \n", options{}, "1 2 3 10 | 1>2 10>3", ""},
	{"New York,San Jose\nSan Jose,El Paso\n", options{}, "El Paso New York San Jose | New York>San Jose San Jose>El Paso", ""},
	{"Doe, J\tRoe, A\nRoe, A\tPoe, E\n", options{}, "Doe, J Poe, E Roe, A | Doe, J>Roe, A Roe, A>Poe, E", ""},
	{"a;b;1,5\nb;c;2,5\n", options{}, "a b c | a>b:1.5 b>c:2.5", "separator is taken to be ';'"},
	{"a b 1,5\nb c 2,5\n", options{}, "a b c | a>b:1.5 b>c:2.5", "column 3 is taken as the weight"},
	{"1 2\t5\n2 3\t6\n", options{}, "1 2 3 | 1>2:5 2>3:6", "column 3 is taken as the weight"},
	{"sep=;\nsource;target\na,1;b,2\n", options{}, "a,1 b,2 | a,1>b,2", ""},
	{"a:b\nb:c\n", options{Separator: ":"}, "a b c | a>b b>c", ""},
	{"source,target,,\na,b,,\n", options{}, "a b | a>b", ""},
	{",,\n,1,2\n,2,3\n", options{}, "1 2 3 | 1>2 2>3", ""},
	{"1\t2\t\n2\t3\t\n\x1a", options{}, "1 2 3 | 1>2 2>3", ""},

	// Headers
	{"payer,payee\n1,2\n", options{}, "1 2 | 1>2", ""},
	{"payer,payee\nann,bob\n", options{}, "ann bob payee payer | ann>bob payer>payee", "taken as data"},
	{"payer,payee\nann,bob\n", options{Header: "yes"}, "ann bob | ann>bob", ""},
	{"payer,payee\nann,bob\n", options{Source: "Payee"}, "ann bob | bob>ann", ""},
	{"payer,payee\nA,B\nB,C\nC,A\n", options{}, "A B C | A>B B>C C>A", "taken as the header"},
	{"source,target\na,b\n", options{Header: "no"}, "a b source target | a>b source>target", ""},
	{"u v\nv w\n", options{}, "u v w | u>v v>w", ""},
	{"n1,n2\nn3,n4\n", options{}, "n1 n2 n3 n4 | n1>n2 n3>n4", "taken as data"},
	{"a b\nc d\nu v\n", options{}, "a b c d u v | a>b c>d u>v", "taken as data"},
	{"a b\nu v\n", options{}, "a b u v | a>b u>v", "taken as data"},
	{"#weight,target,source\n2,1,0\n", options{}, "0 1 | 0>1:2", ""},
	{"Routes,,\nAs of May,2024,\nsource,target,weight\na,b,1\n", options{}, "a b | a>b:1", "2 title lines"},
	{"source,target\na,b\nsource,target\nb,c\n", options{}, "a b c | a>b b>c", "header is repeated (line 3)"},
	{"\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", options{}, "a b c | a>b{column1=1} b>c{column1=2}", "row names"},
	{"source,target,x,x\na,b,1,2\n", options{}, "a b | a>b{x=1}{x_4=2}", `called "x_4"`},
	{"x y z\n1,2\n", options{SkipLines: 1}, "1 2 | 1>2", ""},
	{"x,1,a,b\ny,2,b,c\n", options{Source: "3", Target: "4", Weight: "2", NoAttributes: true}, "a b c | a>b:1 b>c:2", ""},
	{"1,2,7,8\n", options{Columns: []string{"4"}}, "1 2 | 1>2{column4=8}", "first two of the 4 columns"},
	{"a -> b\na -> c\n", options{}, "a b c | a>b{column2=->} a>c{column2=->}", "the relation between"},
	{"from_stop,to_stop\nQuay,Mill\n", options{}, "Mill Quay | Quay>Mill", ""},
	{"time,clock\ncat,dog\n", options{}, "cat dog | cat>dog", "taken as the header"},
	{"user_1,item_7\nuser_2,item_8\n", options{}, "item_7 item_8 user_1 user_2 | user_1>item_7 user_2>item_8", "taken as data"},

	// What pandas, Gephi and Python write
	{"0,1\na,b\nb,c\n", options{}, "a b c | a>b b>c", "taken as the header"},
	{"0,1,2\na,b,0.5\n", options{}, "a b | a>b:0.5", "taken as the header"},
	{"0,1\n1,2\n", options{}, "0 1 2 | 0>1 1>2", "pandas writes such a header"},
	{",0,1\n0,a,b\n1,b,c\n", options{NoAttributes: true}, "a b c | a>b b>c", "taken as the header"},
	{",0,1\n0,10,20\n1,20,30\n", options{NoAttributes: true}, "10 20 30 | 10>20 20>30", "taken as the header"},
	{",0,1\n0,a,b\n", options{}, "a b | a>b{column1=0}", "taken as the header"},
	{"1,2,3\n2,3,4\n3,1,5\n", options{}, "1 2 3 | 1>2:3 2>3:4 3>1:5", "taken as the weight"},
	{"source,target\n1,2.0\n2,3.0\n3,1.0\n4,\n", options{}, "1 2 3 4 | 1>2 2>3 3>1", "read as integers"},
	{"1.0,2\n2.0,1\n", options{}, "1 2 | 1>2 2>1", "read as integers"},
	{"source,target\n1,1.0\n1,1.5\n", options{}, "1 1.0 1.5 | 1>1.0 1>1.5", "spell one number"},
	{"Source,Target,Type,Weight\na,b,Undirected,2\n", options{}, "a b | a~b:2{Type=Undirected}", "is undirected"},
	{"Source,Target,Type\na,b,Undirected\n", options{NoAttributes: true}, "a b | a~b", "is undirected"},
	{"Source,Target,Type\na,b,Undirected\nb,c,Directed\n", options{NoAttributes: true}, "a b c | a>b b>c", "only 1 of 2 rows"},
	{"Source,Target,Type\na,b,Directed\nb,c,\n", options{}, "a b c | a>b{Type=Directed} b>c", ""},
	{`{"source":"\"NaN","target":"b","x":NaN,"y":-Infinity}` + "\n" + `{"source":"b","target":"Infinity","x":Infinity,"y":-1}`, options{},
		`"NaN Infinity b | "NaN>b{y=-Inf} b>Infinity{x=+Inf}{y=-1}`, ""},

	// Comments, and what they state
	{"1 2\n# half\n2 3 # last\n", options{}, "1 2 3 | 1>2 2>3", "skipped 1 line"},
	{"#go,#graphs\n1,2\n", options{}, "1 2 | 1>2", "skipped as a comment"},
	{"#go,#graphs\n#graphs,b\n", options{Comment: "none"}, "#go #graphs b | #go>#graphs #graphs>b", ""},
	{"source,target\n# a remark\na,b\n", options{}, "a b | a>b", "skipped 1 line"},
	{"source,target\n#a,b\nc,d\n", options{Comment: "#"}, "c d | c>d", ""},
	{"% sym positive\n% 1 2 2\n1 2 3 99\n", options{}, "1 2 | 1~2:3{time=99}", "undirected"},
	{"% bip unweighted\n1 1\n", options{}, "1{partition=source} 1{partition=target} | 1~1", "bipartite"},
	{"% sym unweighted\n1 2\n", options{Comment: "%"}, "1 2 | 1>2", ""},
	{"# Undirected graph: x\n1\t2\n", options{}, "1 2 | 1~2", "undirected"},
	{"# Nodes: 3 Edges: 2\n1\t2\n", options{}, "1 2 | 1>2", "cut short"},
	{"a b {'weight': np.float64(1.5), 'k': 'x, y'}\nb c {'weight': 2}\n", options{}, "a b c | a>b:1.5{k=x, y} b>c:2", ""},

	// Quotes and values
	{"source,target\n\"a\nb\",\"c\"\"d\"\n", options{}, "a\nb c\"d | a\nb>c\"d", ""},
	{"source,target\n\"a \\\"b\\\"\",c\n", options{}, "a \"b\" c | a \"b\">c", ""},
	{"source\ttarget\n\"Doc\" Brown\t5\" nail\n", options{}, "\"Doc\" Brown 5\" nail | \"Doc\" Brown>5\" nail", ""},
	{"source,target\na,\"b\nc,d\"\n", options{}, "a b\nc,d | a>b\nc,d", "stray quote"},
	{"source,target,k\na,b\n", options{}, "a b | a>b", "too few fields"},
	{"source,target\n1,2\n2,NA\n", options{}, "1 2 NA | 1>2 2>NA", `apart from "NA" (first: line 3)`},
	{"source,target\n1,\\N\n", options{}, "1 | ", "one end only"},
	{"source,target,weight\na,b,\"1,234.5\"\nb,c,\"2,000\"\n", options{}, "a b c | a>b:1234.5 b>c:2000", ""},
	{"source;target;weight\na;b;1.234,5\nb;c;2.000\n", options{}, "a b c | a>b:1234.5 b>c:2000", ""},
	{"source;target;weight\na;b;1,234\n", options{Decimal: ","}, "a b | a>b:1.234", ""},
	{"source,target,zip,n,ok\na,b,02134,NA,TRUE\nb,c,10001,1.50,false\n", options{}, "a b c | a>b{zip=02134}{ok=true} b>c{zip=10001}{n=1.5}{ok=false}", ""},

	// JSON
	{"{\"source\":\"007\",\"target\":7,\"k\":[1, 2]}\n\n{\"target\":8,\"source\":\"a\\u00e9\",\"n\":\"5\"}", options{}, "007 7 8 aé | 007>7{k=[1, 2]} aé>8{n=5}", "spell one number"},
	{`{"src":9007199254740993,"dst":1.0,"weight":2.5}`, options{}, "1 9007199254740993 | 9007199254740993>1:2.5", ""},
	{"[\n {\"from\": 1, \"to\": 2},\n {\"from\": 2, \"to\": null}\n]", options{}, "1 2 | 1>2", "record 2"},
	{"[1,2]\n[2,3]\n", options{}, "1 2 3 | 1>2 2>3", ""},
	{`[["a","b"],["b","c"]]`, options{}, "a b c | a>b b>c", ""},
	{`{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":"a","target":"b"}],"directed":true}`, options{}, "a b | a>b", ""},
}

func TestFilesAsPeopleHaveThem(t *testing.T) {
	for _, c := range goodFiles {
		for _, source := range []any{fileOf(t, "edges.txt", c.text), strings.NewReader(c.text)} {
			g, err := lab.Load(source, c.opt)
			if err != nil {
				t.Errorf("%q: %v", c.text, err)
				break
			}
			notes := strings.Join(g.Notes(), "\n")
			if got := describe(g); got != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
				t.Errorf("%q:\ngot  %q with the notes %q\nwant %q with %q", c.text, got, notes, c.want, c.note)
				break
			}
		}
	}
}

var badFiles = []struct {
	name, text string
	opt        options
	want       string
}{
	{"e.csv", "when,amount,payer,payee\n2024-01-01,5,a,b\n", options{}, `"when", "amount", "payer", "payee" are the ends of an edge: choose two with Source and Target`},
	{"e.csv", "source,target,weight\na,b,1\nb,c,heavy\n", options{}, `e.csv, line 3: the weight in column "weight" is "heavy"`},
	{"e.csv", "source;target;weight\na;b;1,5\n\n\"x\ny\";c;heavy\n", options{}, `line 4: the weight in column "weight" is "heavy"`},
	{"e.csv", "# c\nsource,target,weight\n\"a\nb\",b,1\nb,c,\n", options{}, `e.csv, line 5: the weight in column "weight" is missing`},
	{"e.csv", "source;target;weight\na;b;1,234\n", options{}, "set Decimal"},
	{"e.csv", "source;target;weight\na;b;1,5\nb;c;2.5\n", options{}, "decimal mark"},
	{"e.csv", "source,target\na,b\nDoe, J,c\n", options{}, "line 3: it has 3 fields, but the table has 2 columns"},
	{"e.csv", "source,target\na,b\n\"c,d\ne,f\n", options{}, "line 3: a quote is opened and not closed"},
	{"e.csv", "source,target\na,b\n", options{Source: "sorce"}, `did you mean "source"`},
	{"e.csv", "source,target\na,b\n", options{Columns: []string{"x"}}, `no column "x"`},
	{"e.csv", "a:b\n", options{}, "set Separator"},
	{"e.csv", "", options{}, "it is empty"},
	{"e.csv", "#a,#b\n", options{}, "only comments"},
	{"e.csv", "source,target\na,b\nc\x00,d\n", options{}, "line 3 has a zero byte"},
	{"e.csv", "<!DOCTYPE html>\n<html lang=en>\n", options{}, "web page"},
	{"e.csv", "version https://git-lfs.github.com/spec/v1\noid sha256:1\n", options{}, "Git LFS"},
	{"e.parquet", "a,b\n", options{}, "named as parquet"},
	{"e.xls", "\xd0\xcf\x11\xe0\xa1\xb1", options{}, "old .xls"},
	{"e.jsonl", "{\"source\":1,\"target\":2}\n{\"source\":1,", options{}, "record 2: the JSON is cut short"},
	{"e.json", `[{"source":1,"target":2}`, options{}, "cut short"},
	{"e.jsonl", `{"source":1,"source":2}`, options{}, `"source" twice`},
	{"e.jsonl", "{\"source\":1,\"target\":2}\n5\n", options{}, "record 2"},
	{"e.jsonl", `{"a":` + strings.Repeat("[", 20000), options{}, "depth"},
	{"e.json", `{"source":{"0":"a","1":"b"},"target":{"0":"b","1":"c"}}`, options{}, `orient="records"`},
	{"e.jsonl", `{"source":["a","b"],"target":["b","c"]}`, options{}, `orient="records"`},
	{"e.jsonl", `{"source":1,"target":2,"x":1NaN}`, options{}, "damaged"},
	{"e.adjlist", "0 1\n1 {}\n1 0\n", options{}, "line 2: it has edge attributes"},
	{"e.adjlist", "a 1\nb {'weight': 2}\nb 0\n", options{}, "multiline"},
	{"e.csv", ",a,b,c\na,0.0,1.0,0.0\nb,1.0,0.0,1.0\nc,0.0,1.0,0.0\n", options{NoAttributes: true}, "graph.FromMatrix"},
	{"e.csv", ",0,1\n0,0.0,1.0\n1,1.0,0.0\n", options{}, "graph.FromMatrix"},
	{"e.gml", "graph [ ]", options{Source: "a"}, "leave out Source"},
	{"e.csv", "1,2\n", options{Separator: "::"}, "one ASCII character"},
}

func TestBadFilesSayWhatIsWrong(t *testing.T) {
	for _, c := range badFiles {
		_, err := lab.Load(fileOf(t, c.name, c.text), c.opt)
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Count(err.Error(), c.name) != 1 {
			t.Errorf("%.80q: got %v, want the file's name and %q", c.text, err, c.want)
		}
	}
}
