package lab_test

import (
	"archive/zip"
	"fmt"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
	"github.com/xuri/excelize/v2"

	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// A sample gives a graph and a note, or no note at all if none is listed. A want without a | is part of an error.
type sample struct {
	name, text string
	opt        options
	want, note string
}

func (s sample) check(t *testing.T) {
	t.Helper()
	g, err := lab.Load(fileOf(t, s.name, s.text), s.opt)
	if isError := !strings.Contains(s.want, " | "); err != nil || isError {
		if !isError || !strings.Contains(fmt.Sprint(err), s.want) {
			t.Errorf("%.200q: got %v, %v; want %s", s.text, g, err, s.want)
		}
		return
	}
	notes := strings.Join(g.Notes(), "\n")
	if got := describe(g); got != s.want || !strings.Contains(notes, s.note) || s.note == "" && notes != "" {
		t.Errorf("%.200q:\ngot  %q with the notes %q\nwant %q with %q", s.text, got, notes, s.want, s.note)
	}
}

func checkAll(t *testing.T, samples []sample) {
	t.Helper()
	for _, s := range samples {
		s.check(t)
	}
}

var (
	bare     = options{NoAttributes: true}
	firstTwo = options{Source: "1", Target: "2", NoAttributes: true}
)

func TestRowIndexes(t *testing.T) {
	checkAll(t, []sample{
		{"e.csv", ",payer,payee\n0,x,y\n1,y,z\n", bare, "x y z | x>y y>z", `row index (the first edges: "x" → "y", "y" → "z")`},
		{"e.csv", "\"\",\"payer\",\"payee\"\n\"r7\",\"x\",\"y\"\n\"r2\",\"y\",\"z\"\n", bare, "x y z | x>y y>z", "row index"},
		{"e.csv", "\"\",\"X\",\"payer\",\"payee\"\n\"1\",1,5,6\n\"2\",2,6,7\n", bare, "5 6 7 | 5>6 6>7", "row index"},
		{"e.txt", "\"payer\" \"payee\"\n\"9\" \"x\" \"y\"\n\"4\" \"y\" \"z\"\n", bare, "x y z | x>y y>z", "row names"},
		{"e.tsv", "payer\tpayee\n3\tx\ty\n8\ty\tz\n", bare, "x y z | x>y y>z", "row names"},
		{"e.csv", "0,x,y\n1,y,z\n", bare, "x y z | x>y y>z", "row index"},
		{"e.csv", "0,5,6\n1,6,7\n", bare, "0 1 5 6 | 0>5:6 1>6:7", "counts the rows"},
		{"e.csv", "index,neighbor\n0,5\n1,6\n", bare, "0 1 5 6 | 0>5 1>6", "may be a row index"},
		{"e.csv", "index,neighbor,rank\n0,5,1\n0,6,2\n", bare, `the first row is "0", "5", "1"`, ""},
		{"e.csv", ",payee,minutes\nx,y,5\ny,z,6\n", bare, "cannot tell which", ""},
		{"e.csv", "source,target\na,b,1\nb,c,2\n", bare, "it has 3 fields", ""},
	})
}

func TestSeparatorsWithinValues(t *testing.T) {
	checkAll(t, []sample{
		{"e.txt", "x y \"p, q\"\ny z \"r, s\"\n", options{}, "x y z | x>y{column3=p, q} y>z{column3=r, s}", "first two of the 3"},
		{"e.txt", "\"Doe, J\" \"Roe; A\"\n\"Roe; A\" \"Poe, E\"\n", bare, "Doe, J Poe, E Roe; A | Doe, J>Roe; A Roe; A>Poe, E", ""},
		{"e.txt", "from to tags\nx y p,q\ny z r,s\n", options{}, "x y z | x>y{tags=p,q} y>z{tags=r,s}", ""},
		{"e.txt", "(0, 0) (0, 1)\n(0, 1) (1, 1)\n", options{}, "(0, 0) (0, 1) (1, 1) | (0, 0)>(0, 1) (0, 1)>(1, 1)", ""},
		{"e.adjlist", "(0, 0) (0, 1) ('a b', 1)\n", options{}, "('a b', 1) (0, 0) (0, 1) | (0, 0)>('a b', 1) (0, 0)>(0, 1)", ""},
		{"e.csv", "x y,z,{'weight': 2, 'k': 'p'}\nz,w,{'weight': 3}\n", options{}, "w x y z | x y>z:2{k=p} z>w:3", ""},
		{"e.txt", "(1, 2)\n(2, 3)\n", options{}, "one Python tuple", ""},
		{"e.txt", "Ann Lee Bo Li {}\nBo Li Cy Wu {}\n", options{}, "ids hold spaces", ""},
		{"e.tsv", "1\t2\tx\ty\n2\t3\tx\ty\tz\n", firstTwo, "1 2 3 | 1>2 2>3", "extra fields in 1 line (line 2)"},
		{"e.tsv", "1\t2\tx\n2\t3\tx\ty\n", bare, "set Source, Target and NoAttributes", ""},
		{"e.csv", "u,v\nx,y\nDoe, J,z\n", firstTwo, "it has 3 fields", ""},
	})
}

func TestTriples(t *testing.T) {
	checkAll(t, []sample{
		{"e.tsv", "head\trelation\ttail\nx\tlikes\ty\n", options{}, "x y | x>y{relation=likes}", ""},
		{"e.csv", "drug,interaction,gene\n1,binds,2\n", options{}, "1 2 | 1>2{interaction=binds}", "the relation between"},
		{"e.tsv", "x\tlikes\ty\ny\tlikes\tz\n", bare, "x y z | x>y y>z", "the relation between"},
		{"e.tsv", "1\tfilm\t2\n2\tfilm\t5\n", bare, "1 2 film | 1>film:2 2>film:5", "taken as the weight"},
		{"e.sif", "x pp y z\nw\n", options{}, "w x y z | x>y{interaction=pp} x>z{interaction=pp}", ""},
		{"e.sif", "x 1\tpp\ty\n", options{}, "x 1 y | x 1>y{interaction=pp}", ""},
		{"e.sif", "x pp y\ny pp z\n", options{Source: "3", Target: "1", NoAttributes: true}, "x y z | y>x z>y", ""},
		{"e.sif", "x y\n", options{}, "line 1: \"x y\" has no target", ""},
		{"e.txt", "<a:x> <a:p> _:b .\n_:b <a:q> \"v w\"@en <a:g>. # end\n", options{},
			`"v w"@en _:b a:x | _:b>"v w"@en{predicate=a:q}{graph=a:g} a:x>_:b{predicate=a:p}`, "literals are vertices"},
		{"e.nt", "<a:x> <a:p> <a:y> .\n<a:y> <a:p> <a:z>", options{}, "line 2: the statement does not end", ""},
		{"e.ttl", "@prefix a: <a:> .\n", options{}, "Turtle", ""},
	})
}

func TestHeadersOfTools(t *testing.T) {
	checkAll(t, []sample{
		{"e.csv", "_c0,_c1\nx,y\n", options{}, "x y | x>y", ""},
		{"e.csv", "f0,f1\nf1,f2\n", options{}, "f0 f1 f2 | f0>f1 f1>f2", ""},
		{"e.csv", "_c0,_c1,_c2\nx,y,4\n", options{Source: "_c0", Target: "_c1"}, "x y | x>y{_c2=4}", ""},
		{"e.tsv", "#Id\tEntrez Gene Interactor A\tEntrez Gene Interactor B\n9\t1\t2\n", options{}, "1 2 | 1>2{Id=9}", ""},
		{"e.csv", "#payer,payee,day,amount\n1,2,3,4\n", options{}, "1 2 | 1>2{day=3}{amount=4}", "is taken as the header"},
		{"e.csv", "# made on Monday, by hand\n1,2\n", options{}, "1 2 | 1>2", ""},
		{"e.csv", "0,1\n10,20\n", options{}, "0 1 10 20 | 0>1 10>20", "pandas writes such a header"},
		{"e.txt", "0 1\n1 2\n", options{}, "0 1 2 | 0>1 1>2", ""},
		{"e.txt", "x\nx y\ny z\n", options{}, "x y z | x>y y>z", "one end only"},
		{"e.csv", ":END_ID,weight:float,zip:string,:START_ID,:TYPE\n1,0.5,10,2,T\n", options{}, "1 2 | 2>1:0.5{zip=10}{type=T}", ""},
		{"e.csv", ":START_ID,:END_ID,km:int\n1,2,7\n", options{Weight: "km:int"}, "1 2 | 1>2:7", ""},
		{"e.csv", "~id,~from,~to,~label,weight:Double\ne1,x,y,T,2\n", options{}, "x y | x>y:2{id=e1}{label=T}", ""},
		{"e.csv", ":START_ID(A)|:END_ID(A)\n1|1\n", options{}, "1 | 1>1", ""},
		{"e.csv", ":START_ID(A),:END_ID(B)\n1,1\n", options{Vertices: strings.NewReader("age:int,code:ID(B)\n30,1\n")},
			"1{partition=A} 1{partition=B}{age=30} | 1>1", "two partitions"},
	})
}

func TestAGuessedHeaderDropsNoRow(t *testing.T) {
	for text, want := range map[string]int{
		"Red\nBlue\nBlue\nRed\n":                        4,
		"Red,Big\nblue,small\nblue,tiny\nRed,Big\n":     4,
		"payer,payee\n1,2\npayer,payee\n3,4\n":          2,
		"Red\n" + strings.Repeat("Blue\n", 600) + "Red": 601, // the first is the header, with a note
	} {
		if got := tableOf(text).NumRows(); got != want {
			t.Errorf("%.50q: got %d rows, want %d", text, got, want)
		}
	}
}

func TestListsAsEnds(t *testing.T) {
	keys := lab.Must(table.New([]string{"u", "v"}, table.Strings("x"), table.Strings("[1,2]")))
	if got := describe(lab.Must(lab.Load(keys))); got != "[1,2] x | x>[1,2]" {
		t.Errorf("a string in a table gives %s", got)
	}
	checkAll(t, []sample{
		{"e.jsonl", `{"u":"x","v":["y","z"],"weight":2}` + "\n" + `{"u":"y","v":"z","weight":3}` + "\n" + `{"u":"w","v":[],"weight":1}`, options{},
			"w x y z | x>y:2 x>z:2 y>z:3", "one end only, kept as an isolated vertex unless another row links it (record 3)"},
		{"e.jsonl", `{"u":[1,2],"v":3}`, options{}, "1 2 3 | 1>3 2>3", "each item is an edge"},
		{"e.jsonl", `{"u":[0,0],"v":[0,1],"k":1}`, bare, "[0,0] [0,1] | [0,0]>[0,1]", "each list is taken as one id"},
		{"e.csv", "u,v\nx,\"[5 Main St, Quay]\"\n", options{}, "5 Main St Quay x | x>5 Main St x>Quay", "each item is an edge"},
		{"e.csv", "u,v\nx,[deleted]\ny,[1]\n", options{}, "[1] [deleted] x y | x>[deleted] y>[1]", ""},
		{"e.csv", "u,v\nx,[1]\nx,y\n", options{}, "[1] x y | x>[1] x>y", ""},
	})
}

func TestTheVertexIDsAreThoseOfTheEdges(t *testing.T) {
	with := func(text string) options { return options{Vertices: strings.NewReader(text)} }
	checkAll(t, []sample{
		{"e.csv", "u,v\nx,y\n", with("ID,Name\n1,x\n2,y\n"), "x{ID=1} y{ID=2} | x>y", `column "Name" of the vertex table is taken as the ids`},
		{"e.csv", "u,v\n1,2\n", with(",code\n0,1\n1,2\n"), "1{column1=0} 2{column1=1} | 1>2", `column "code"`},
		{"e.csv", "u,v\n1,2\n", with("id,rank\n1,2\n7,1\n"), "1{rank=2} 2 7{rank=1} | 1>2", "lacks 1 id"},
		{"e.csv", "u,v\n1,2\n", with("id,group\n7,1\n8,1\n9,2\n"), "1 2 7{group=1} 8{group=1} 9{group=2} | 1>2", "no id matches"},
	})
}

func TestIDsThatPrintAlike(t *testing.T) {
	merge := options{NormalizeIDs: true}
	checkAll(t, []sample{
		{"e.csv", "u,v\n\u00e9,e\u0301\n", options{}, "e\u0301 \u00e9 | \u00e9>e\u0301", `"e\u0301" and "\u00e9" print alike`},
		{"e.csv", "u,v\n\u00e9,\"e\u0301 \"\nx\u200by,\" \"\n", merge, "xy \u00e9 | \u00e9>\u00e9", "one end only"},
		{"e.csv", "u,v\n1.0,2.0\n", options{}, "1.0 2.0 | 1.0>2.0", `"1.0" is not 1; to read them as integers, set NormalizeIDs`},
		{"e.csv", "u,v\n1e+05,100000\n", options{}, "100000 1e+05 | 1e+05>100000", "two vertices; to merge them, set NormalizeIDs"},
		{"e.csv", "u,v\n1e+05,100000\n007,1.10\n", merge, "007 1.10 100000 | 007>1.10 100000>100000", ""},
		{"e.gml", `graph [ directed 1 node [ id 0 label "x" ] node [ id 1 label "y " ] edge [ source 0 target 1 ] ]`, merge, "x y | x>y", ""},
	})
}

func TestGraphFormatsThatLookLikeEdgeLists(t *testing.T) {
	checkAll(t, []sample{
		{"e.txt", "# x\ny 1.5\nz 2\n# y\nz\n# w\n", options{}, "w x y z | x>y:1.5 x>z:2 y>z:1", "the weight is 1 for the 1 edge"},
		{"e.lgl", "# 1\n2 3\n", options{}, "1 2 | 1>2:3", ""},
		{"e.lgl", "", options{}, "it is empty", ""},
		{"e.lgl", "x y\n", options{}, "line 1: expected", ""},
		{"e.txt", "# 1\n1 2\n# 2\n2 3\n", options{}, "1 2 3 | 1>2 2>3", "skipped 1 line"},
		{"e.txt", "1 First one\n2 Second\n3\n#\n1 2 to it\n", options{}, "1{label=First one} 2{label=Second} 3 | 1>2{label=to it}", ""},
		{"e.txt", "1 2\n#\n2 1\n", options{}, "1 2 | 1>2 2>1", "skipped 1 line"},
		{"e.txt", "nodedef>name VARCHAR,zip VARCHAR,size DOUBLE default 2\nx,'1, 2',3\ny,10\nedgedef>node1,node2,weight DOUBLE,directed BOOLEAN\nx,y,0.5,true\n", options{},
			"x{size=3}{zip=1, 2} y{size=2}{zip=10} | x>y:0.5", ""},
		{"e.gdf", "nodedef>name\nx,y\n", options{}, "line 2: it has 2 fields", ""},
		{"e.dl", "DL n=2\nformat=edgelist1\ndata:\n1 2\n", options{}, "UCINET", ""},
	})
}

func zipOf(files ...string) string {
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for ; len(files) > 0; files = files[2:] {
		lab.Must(lab.Must(archive.Create(files[0])).Write([]byte(files[1])))
	}
	lab.Must(0, archive.Close())
	return out.String()
}

func TestZipAndXZ(t *testing.T) {
	var packed strings.Builder
	packer := lab.Must(xz.WriterConfig{BlockSize: 8, DictCap: 4096}.NewWriter(&packed))
	lab.Must(packer.Write([]byte("1,2\n2,3\n3,4\n")))
	lab.Must(0, packer.Close())
	zipped := zipOf("data/e.sif", "x pp y\n", "README.txt", "About", "__MACOSX/._e.sif", "")
	checkAll(t, []sample{
		{"e.csv.xz", packed.String(), options{}, "1 2 3 4 | 1>2 2>3 3>4", ""},
		{"e.zip", zipped, options{}, "x y | x>y{interaction=pp}", ""},
		{"e.zip", zipOf("a.csv", "1,2", "b.csv", "2,3"), options{}, `2 data files ("a.csv", "b.csv")`, ""},
	})
	for _, whole := range []string{packed.String(), zipped} {
		if _, err := lab.Load(strings.NewReader(whole)); err != nil {
			t.Error(err)
		}
		for size := 6; size < len(whole); size++ {
			if g, err := lab.Load(strings.NewReader(whole[:size])); err == nil {
				t.Errorf("the first %d bytes of %.2q give %v", size, whole, g)
			}
		}
	}
}

// workbook makes a sheet of each CSV text, and merges some ranges of the last.
func workbook(merged []string, sheets ...string) string {
	book, name := excelize.NewFile(), ""
	for i, text := range sheets {
		name = fmt.Sprint("Sheet", i+1)
		lab.Must(book.NewSheet(name))
		for row, line := range strings.Split(text, "\n") {
			cells := strings.Split(line, ",")
			lab.Must(0, book.SetSheetRow(name, fmt.Sprint("A", row+1), &cells))
		}
	}
	for _, span := range merged {
		lab.Must(0, book.MergeCell(name, span[:2], span[3:]))
	}
	return lab.Must(book.WriteToBuffer()).String()
}

func TestSheets(t *testing.T) {
	checkAll(t, []sample{
		{"e.xlsx", workbook([]string{"A1:B1", "A3:A5"}, "Cover", "Calls\nfrom,to\nx,y\n,z\n,w\ny,z"), options{}, "w x y z | x>w x>y x>z y>z", `read the sheet "Sheet2"`},
		{"e.xlsx", workbook(nil, "Author,Ann\nSent,Monday", "from,to\nx,y"), options{}, "x y | x>y", `read the sheet "Sheet2"`},
		{"e.xlsx", workbook(nil, "payer,payee\n1,2", "from,to\nx,y"), options{}, "1 2 | 1>2", `read the sheet "Sheet1"`},
		{"e.xlsx", workbook(nil, "from,to\nx ,x\nfrom,to"), options{}, "x x  | x >x", `"x" and "x " print alike`},
	})
}
