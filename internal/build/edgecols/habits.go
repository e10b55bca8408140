package edgecols

// This file is what people and tools call their columns. Names are in lower case, and
// but for made-up ones, reduced to letters and digits.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// usualEnds pairs the usual names of a source with those of a target, likeliest first.
var usualEnds = [][2]string{
	{"source", "target"}, {"src", "dst"}, {"from", "to"}, {"origin", "destination"},
	{"source", "destination"}, {"source", "dest"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"},
	{"src", "target"}, {"origin", "dest"}, {"orig", "dest"}, {"sender", "receiver"}, {"sender", "recipient"},
	{"u", "v"}, {"init", "term"}, {"parent", "child"}, {"citing", "cited"}, {"follower", "followee"}, {"user", "item"},
}

// idWords may stand around a usual name, as in "FromNodeId" and "source_id".
var idWords = []string{"", "id", "node", "nodeid", "nid", "vertex", "vertexid", "key", "name"}

// placeEnds come before one of the placeWords, as in "src_ip" and "From Station". They count only if no other pair does.
var placeEnds = [][2]string{{"source", "target"}, {"source", "destination"}, {"src", "dst"}, {"from", "to"}, {"origin", "destination"}, {"start", "end"}}

var placeWords = []string{"ip", "address", "account", "user", "userid", "url", "page", "station", "stationid", "stopid", "airport", "city", "country"}

// vertexWords name the ends when they are numbered, as in "node1" and "node2".
var vertexWords = []string{
	"id", "node", "nodeid", "vertex", "v", "n", "numericid", "user", "protein", "gene", "hero", "person", "author",
	"interactor", "entrezgeneinteractor", "officialsymbolinteractor", // BioGRID
	"idinteractor", "idsinteractor", // PSI-MITAB
}

// tripleEnds are the ends only beside one of the relationWords.
var (
	tripleEnds    = [][2]string{{"subject", "object"}, {"subj", "obj"}, {"head", "tail"}, {"entity1", "entity2"}, {"s", "o"}, {"h", "t"}}
	relationWords = []string{"predicate", "pred", "relation", "relationship", "rel", "interaction", "verb", "p", "r"}
)

// vertexIDWords name the ids of a vertex table, likeliest first.
var vertexIDWords = []string{"vertex", "id", "vertexid", "nodeid", "node", "key"}

// madeUpStems are what tools put before a number to name a column. Those that are true never start an id.
var madeUpStems = map[string]bool{
	"_c": true, "_": true, // Spark
	"column_": true, "field_": true, // Polars
	"column": true, "col": true, // DuckDB, Excel
	"unnamed: ": true,                                       // pandas
	"...":       true, "var": false, "v": false, "x": false, // R
	"f": false, // pyarrow, NumPy
	"":  false, // pandas
}

// indexName matches a row index of pandas, Polars or R, as it is written or after it was read back.
var indexName = regexp.MustCompile(`(?i)^(__index_level_\d+__|unnamed: 0(\.\d+)?|level_0|index|row_nr|row[._]?(names?|id))$`)

// madeUp splits a name such as "_c0", and reports whether a tool may have made it up.
func madeUp(name string) (stem string, number int, ok bool) {
	stem = strings.TrimRight(name, "0123456789")
	number, err := strconv.Atoi(name[len(stem):])
	stem = strings.ToLower(stem)
	_, known := madeUpStems[stem]
	return stem, number, known && err == nil
}

// MadeUp reports whether names only count the columns, as "_c0", "_c1" do, and whether they could not be ids.
func MadeUp(names []string) (counts, surely bool) {
	if len(names) < 2 {
		return false, false
	}
	stem, first, _ := madeUp(names[0])
	for i, name := range names {
		if s, n, ok := madeUp(name); !ok || s != stem || n != first+i || first > 1 || stem == "" && first > 0 {
			return false, false
		}
	}
	return true, madeUpStems[stem]
}

// IsIndex reports whether a column is named as a row index is. One with no name, or a made-up
// one, is an index if it comes first and the next has a name of another kind.
func IsIndex(names []string, at int) bool {
	if indexName.MatchString(names[at]) {
		return true
	}
	if at > 0 || len(names) < 2 {
		return at == 1 && names[at] == "X" && IsIndex(names, 0) // R, on reading its own file
	}
	stem, number, ok := madeUp(names[0])
	nextStem, _, nextOK := madeUp(names[1])
	return names[0] == "" || ok && madeUpStems[stem] && number <= 1 && (!nextOK || nextStem != stem)
}

// WithoutIndex returns the positions of the columns that are no row index.
func WithoutIndex(names []string) (others []int) {
	for i := range names {
		if !IsIndex(names, i) {
			others = append(others, i)
		}
	}
	return others
}

// IsRelation reports whether a name is usual for the middle of a triple.
func IsRelation(name string) bool { return slices.Contains(relationWords, bare(name)) }
