package arrowio_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/arrowio"
)

// rowsOf lists the sorted rows of some columns, or gives the error.
func rowsOf(source string, columns ...string) string {
	read, err := arrowio.ReadTable(ctx, source, arrowio.Options{Columns: columns})
	if err != nil {
		return "error: " + err.Error()
	}
	return strings.Join(slices.Sorted(slices.Values(lines(read, 9))), ";")
}

func TestLakeTablesGiveLiveRowsOrSayHowToGetThem(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	var live map[string][]string
	if err := json.Unmarshal(testenv.Python(t, nil, "testdata/lakes.py", folder), &live); err != nil || len(live) != 9 {
		t.Fatal(live, err)
	}
	refused := map[string]string{"delta-old": `duck.Query("FROM delta_scan(`, "iceberg-deleted": "iceberg_scan(", "iceberg-evolved": "columns have changed"}
	for name, rows := range live {
		data := filepath.Join(folder, name)
		if strings.HasPrefix(name, "iceberg") {
			data += "/data"
		}
		link := filepath.Join(t.TempDir(), "link")
		if err := os.Symlink(data, link); err != nil {
			t.Fatal(err)
		}
		check := func(source string, want []string, columns ...string) {
			if got := rowsOf(source, columns...); refused[name] == "" && got != strings.Join(want, ";") || !strings.Contains(got, refused[name]) {
				t.Errorf("%s: got %s, want %v %s", source, got, want, refused[name])
			}
		}
		for _, source := range []string{filepath.Join(folder, name), data, link, data + "/*/*.parquet", folder + "/" + name + "/**/*.parquet"} {
			check(source, rows, "source", "target", "day")
		}
		var firstDay []string
		for _, row := range rows {
			if ends, ok := strings.CutSuffix(row, " 1"); ok {
				firstDay = append(firstDay, ends)
			}
		}
		if name != "delta-updated" { // it has folders by source
			check(data+"/day=1", firstDay, "source", "target")
		}
	}
}

func TestWhichFilesOfAFolderCount(t *testing.T) {
	const commit = "_delta_log/00000000000000000000.json"
	const add = `{"add":{"path":"k=1/part-1.csv"`
	for _, c := range []struct {
		files        map[string]string // beside k=1/part-1.csv; "" is the edge x y
		source, want string
	}{
		{map[string]string{"_temporary/part-2.csv": "", ".ipynb_checkpoints/part-2.csv": ""}, "*/*.csv", "a b"},
		{map[string]string{"_temporary/0/part-2.csv": "", "k=1/.part-2.csv": ""}, "**/*.csv", "a b"},
		{map[string]string{"_staged/part-2.csv": ""}, "_st*/*.csv", "x y"},
		{map[string]string{"k=1/2.csv._COPYING_": "", "k=1/2.csv.part": "", "k=1/2.csv~": "", "k=1/2.csv.crdownload": ""}, "k=1/*", "a b"},
		{map[string]string{"new/2.csv._COPYING_": ""}, "new", "no finished files"},
		{map[string]string{"new/2.tmp": ""}, "new/*.tmp", "x y"},
		{map[string]string{"k=1/edges.part": ""}, "k=1", "a b;x y"},
		{map[string]string{"k=1/part-2.csv": "", "_spark_metadata/9.compact": "v1\n" + `{"path":"hdfs://old/k=1/part-1.csv","action":"add"}`}, "k=1", "a b"},
		{map[string]string{"k=1/part-2.csv": "", "_spark_metadata/0": "v1\n" + `{"path":"part-1.csv"}`}, "*/*2.csv", "lists none of these files"},
		{map[string]string{".hoodie/hoodie.properties": "x"}, "k=1", `format("hudi")`},
		{map[string]string{".hoodie/hoodie.properties": "x", "mine/edges.csv": ""}, "mine", "x y"},
		{map[string]string{"metadata/notes.json": "{}"}, "k=1", "a b"},
		{map[string]string{commit: add + `,"deletionVector":{"cardinality":1}}}`}, "k=1", "hold deleted rows"},
		{map[string]string{commit: add + `,"partitionValues":{"day":"1"}}}`}, "k=1", `values of column "day"`},
		{map[string]string{commit: add + `}}{"metaData":{"configuration":{"delta.columnMapping.mode":"name"}}}`}, "k=1", "names of its columns"},
		{map[string]string{commit: add + `}}{"protocol":{"readerFeatures":["catalogManaged"]}}`}, "k=1", "feature catalogManaged"},
		{map[string]string{commit: add + `}}{"add":{"path":"gone.parquet"}}`}, "k=1", "gone.parquet is not in its folder"},
		{map[string]string{commit: add}, "k=1", "cannot be read"},
	} {
		folder := t.TempDir()
		save(t, filepath.Join(folder, "k=1/part-1.csv"), []byte("source,target\na,b\n"))
		for name, content := range c.files {
			if content == "" {
				content = "source,target\nx,y\n"
			}
			save(t, filepath.Join(folder, name), []byte(content))
		}
		if got := rowsOf(filepath.Join(folder, c.source), "source", "target"); got != c.want && (!strings.HasPrefix(got, "error") || !strings.Contains(got, c.want)) {
			t.Errorf("%s with %v: got %s, want %s", c.source, c.files, got, c.want)
		}
	}
}
