package cypher

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
)

// chain is 0 -S-> 1 -T-> 2 -S-> 3, with a second edge from 0 to 1.
var chain = &model{n: 4, second: 2, third: 4, edges: []modelEdge{{0, 1, "S"}, {1, 2, "T"}, {2, 3, "S"}, {0, 1, ""}}}

// answers has rows between semicolons, in which a null is empty.
var answers = map[string]string{
	"RETURN 7 / 2, 7 / 2.0, -7 % 3, 2 ^ 3, 1 + 2 * 3, -9223372036854775808, 0x1F, .5e1":                          "3 3.5 -1 8 7 -9223372036854775808 31 5",
	"RETURN [null = null, null OR true, null AND false, null XOR true, NOT null, 1 < 'a', 1 = 'a']":              "[null,true,false,null,null,null,false]",
	"RETURN [1 IN [1.0], 2 IN [1, null], null IN [], [1, null] = [2, null], [1] < [1, 0], 1 < 2 <= 2]":           "[true,null,false,false,true,true]",
	"RETURN 9007199254740993 > 9007199254740992.0, 0.0 / 0 = 0.0 / 0, 0.0 / 0 < 1, 0.0 / 0 IN [0.0/0]":           "true false false false",
	`RETURN 'a\'\u00e9' + "b", size('né'), substring('néon', 1, 2), right('néon', 3), split('a,b', ',')`:         `a'éb 2 éo éon ["a","b"]`,
	"RETURN 'abc' =~ 'a|abc', 'abc' =~ 'b', 'abc' STARTS WITH 'ab', /* no */ 'abc' CONTAINS 'x' // end":          "true false true false",
	"RETURN toInteger('2.9'), toFloat('x') IS NULL, toString(2.0), round(-2.5), round(2.345, 1)":                 "2 true 2.0 -2 2.3",
	"RETURN range(5, 1, -2), [1, 2, 3][-2..], [x IN range(1, 4) WHERE x % 2 = 0 | x * x], {b: 1, a: 2}":          `[5,3,1] [2,3] [4,16] {"a":2,"b":1}`,
	"RETURN [all(x IN [1, null] WHERE x > 0), any(x IN [null, 1] WHERE x > 0), single(x IN [1, 1] WHERE x = 1)]": "[null,true,false]",
	"RETURN CASE WHEN false THEN 1 / 0 ELSE 2 END, CASE 3 WHEN 3.0 THEN 'three' END":                             "2 three",

	"RETURN date('2024-02-28') + duration({days: 2}), datetime('2024-03-01 09:30+01:00') < datetime('2024-03-01T09:00Z')":   "2024-03-01 true",
	"WITH datetime('2024-03-03T12:00:00Z') - date('2024-03-01') AS d RETURN d, d.hours, -d, d > duration('PT59H'), d / 5":   "P2DT12H 60 P-2DT-12H true PT12H",
	"WITH localdatetime('2024-12-30T01:02:03') AS t RETURN t, t.year, t.week, t.dayOfWeek, date('9999-12-31') > t, date(t)": "2024-12-30T01:02:03 2024 1 1 true 2024-12-30",

	"UNWIND [2, null, 'a', 1.5, true, [1]] AS x RETURN x ORDER BY x":                                                "[1];a;true;1.5;2;",
	"UNWIND [1, 1.0, null, null, 3] AS x RETURN count(*), count(x), count(DISTINCT x), sum(x), collect(DISTINCT x)": "5 3 2 5 [1,3]",
	"UNWIND [] AS x RETURN [count(x), sum(x), avg(x), min(x), collect(x)]":                                          "[0,0,null,null,[]]",
	"UNWIND [1, 2, 3, 6] AS x RETURN avg(x), stDevP(x) ^ 2, percentileCont(x, 0.5), percentileDisc(x, 0.5)":         "3 3.5 2.5 2",
	"MATCH (a)-->() RETURN a, sum(a.id + 1), avg(a.id), collect(a) ORDER BY count(*) DESC, a.id DESC":               "0 2 0 [0,0];2 3 2 [2];1 2 1 [1]",
	"MATCH (a) RETURN -a.id AS a ORDER BY a LIMIT 2":                                                                "-3;-2",
	"MATCH (a) RETURN DISTINCT a.x ORDER BY a.x DESC SKIP 1":                                                        "1;0",
	"MATCH (a) WITH a ORDER BY a.id DESC LIMIT 2 WHERE a.x = 2 MATCH (a)<--(b) RETURN *":                            "2 1",
	"MATCH (a) RETURN a LIMIT 0": "",
	"MATCH (a:B) OPTIONAL MATCH p = (a)-[e]->(b) RETURN a, p, e:S, b:B, count(b) ORDER BY a.id":                "2 (2)-[:S]->(3) true true 1;3    0",
	"OPTIONAL MATCH (a:C) MATCH (a)-->(b) RETURN b":                                                            "",
	"MATCH p = shortestPath((a {id: 3})-[*0..]-(b)) RETURN length(p), b ORDER BY length(p)":                    "0 3;1 2;2 1;3 0",
	"MATCH p = (a)-[* {type: 'S'}]-(b) WHERE none(v IN nodes(p) WHERE v.id = 0) RETURN a, b ORDER BY a.id":     "2 3;3 2",
	"MATCH (a) WITH collect(a) AS all UNWIND all[1..3] AS v MATCH (v)-[e]->() RETURN startNode(e), endNode(e)": "1 2;2 3",

	"RETURN 'a' + 1 + 2, 1 + 2.5 + 'b', isEmpty(''), isEmpty([1]), keys({b: 1, a: null})":                                                                      `a12 3.5b true false ["a","b"]`,
	"UNWIND [1, 1, null] AS x RETURN x, 'a' AS y UNION UNWIND [1.0, 2, null] AS x RETURN 'a' AS y, x":                                                          "1 a; a;2 a",
	"MATCH ()-[:S]->(b) RETURN count(b) AS n UNION ALL MATCH (b:B) RETURN count(b) AS n":                                                                       "2;2",
	"MATCH (a) RETURN [(a)-->(b) | b.id], size([(a)--() | 1]), size((a)<--()) ORDER BY a.id":                                                                   "[1,1] 2 0;[2] 3 2;[3] 2 1;[] 1 1",
	"MATCH (a {id: 1}) RETURN [p = (a)--(b) WHERE b:B | [(b)-->(c) | length(p) + c.id + a.id]]":                                                                "[[5]]",
	"MATCH (a)-->() RETURN COLLECT { MATCH (a)-[e:S]->() RETURN e.id } AS ids, count(*) ORDER BY ids":                                                          "[] 1;[0] 2;[2] 1",
	"MATCH p = ({id: 1})-[*2]->() RETURN [v IN nodes(p) WHERE v:B | v.id], [v IN nodes(p) WHERE v:A|C]":                                                        "[2,3] [1]",
	"MATCH (a {id: 2}) OPTIONAL MATCH (a)-[:T]->(b) WITH a, b, 7 AS n RETURN a {.x, n, m: n + 1}, b {.x} IS NULL":                                              `{"m":8,"n":7,"x":2} true`,
	"MATCH ()-[e {id: 3}]->(b) RETURN properties(e), keys(b), e {.*, w: 0}, exists(e.type)":                                                                    `{"id":3,"w":3} ["id","vertex","x"] {"id":3,"w":0} false`,
	"MATCH (a WHERE a.id < 2)-[e WHERE e.w > 0]->(WHERE true) RETURN e.id ORDER BY e.id":                                                                       "1;3",
	"MATCH ({id: 1})-->{,1}(b)-->+(c)-[:T]->*(d)-->{0}() RETURN b, c, d ORDER BY b.id, c.id":                                                                   "1 2 2;1 3 3;2 3 3",
	"MATCH (a)-[e]-(b), ()-[f]->(b) WHERE id(a) < id(b) AND id(e) <> id(f) RETURN a, b":                                                                        "0 1;0 1",
	"WITH datetime({year: 2024, month: 8, day: 1, hour: 9}) AS t RETURN [u IN ['year', 'quarter', 'week'] | date.truncate(u, t)], datetime.truncate('day', t)": `["2024-01-01","2024-07-01","2024-07-29"] 2024-08-01T00:00:00Z`,
	"RETURN datetime({epochMillis: -1500}), duration.inDays(datetime('2024-03-03T12:00Z'), date({year: 2024, month: 3}))":                                      "1969-12-31T23:59:58.5Z P-2D",
}

// refusals has a » where the caret goes.
var refusals = map[string]string{
	"MATCH (a) »CREATE (b)":                                              "only reads",
	"MATCH (a) RETURN a.x, count(*) + COUNT { (»a)-->() }":               "the rows are grouped",
	"RETURN 1 UNION »RETURN 2":                                           "the same names",
	"RETURN 1 UNION RETURN 1 »UNION ALL RETURN 1":                        "not both",
	"RETURN »date({year: 2023, month: 2, day: 29})":                      "out of range",
	"RETURN »date.truncate('eon', date())":                               "the unit is",
	"RETURN '2024-01-01'.»year":                                          "date(...)",
	"MATCH ()-[e WHERE »e.w > 1]->+() RETURN 1":                          "all(e IN",
	"MATCH »((a)-->(b)){2} RETURN 1":                                     "only an edge",
	"MATCH (a) WHERE »id(a) = 1 RETURN a":                                "key(v)",
	"RETURN COLLECT { MATCH (a) RETURN a »LIMIT 1 }":                     "not supported here",
	"MATCH (a) »RETRUN a":                                                `did you mean "RETURN"?`,
	"MATCH (a)»":                                                         "the query ends",
	"MATCH (a)-»>(b) RETURN a":                                           "such as -->",
	"RETURN »'open":                                                      "no closing quote",
	"RETURN »9223372036854775808":                                        "too large",
	"MATCH (anne) RETURN »ann":                                           `did you mean "anne"?`,
	"MATCH (a) RETURN »id(a)":                                            "key(v)",
	"MATCH (a), (b) WHERE »a < b RETURN a":                               "compare their keys",
	"RETURN »lengthh([])":                                                `did you mean "length"?`,
	"MATCH (a) WHERE »count(*) > 1 RETURN a":                             "is an aggregate",
	"MATCH (a) RETURN »a.x + count(*)":                                   "the rows are grouped",
	"MATCH (a) WHERE »a.x RETURN a":                                      "expected a boolean",
	"MATCH (a) WHERE (a)-->(»b) RETURN a":                                "EXISTS",
	"MATCH ()-[e]->()-[»e]->() RETURN e":                                 "used twice",
	"MATCH ()-[e]->(), (»e) RETURN e":                                    "is an edge",
	"MATCH (a) RETURN a, »a":                                             "two columns",
	"MATCH (a) RETURN a LIMIT »a.x":                                      "the same for all rows",
	"MATCH (a) RETURN »1 / a.x":                                          "division by zero",
	"RETURN »9223372036854775807 + 1":                                    "64-bit",
	"RETURN »range(1, 9223372036854775807)":                              "of memory",
	"RETURN »duration('P1M')":                                            "not a duration",
	"UNWIND ['a'] AS x RETURN »sum(x)":                                   "takes numbers",
	"UNWIND [1, 'a'] AS x MATCH (»x) RETURN x":                           "not a vertex",
	"RETURN reduce(a = [], x IN range(1, 2000) | »[a])":                  "nest at most",
	"MATCH p = shortestPath((a)-[*]->(b)) WHERE »length(p) > 1 RETURN p": "put WITH *",
	"RETURN " + strings.Repeat("(", 500) + "»(1":                         "levels deep",
}

func TestAnswers(t *testing.T) {
	g := chain.store(t)
	for query, want := range answers {
		if rows, err := rowsOf(t, g, query); err != nil || strings.Join(rows, ";") != want {
			t.Errorf("%s\n got %s, %v\nwant %s", query, strings.Join(rows, ";"), err, want)
		}
	}
}

func TestRefusalsSayWhereAndWhy(t *testing.T) {
	g := chain.store(t)
	for marked, want := range refusals {
		_, err := rowsOf(t, g, strings.Replace(marked, "»", "", 1))
		if fault := new(syntax.Error); !errors.As(err, &fault) || fault.Pos != strings.Index(marked, "»") || !strings.Contains(fault.Message, want) {
			t.Errorf("%s\n got %v\nwant %s", marked, err, want)
		}
	}
	_, err := rowsOf(t, g, "MATCH (a)\n\tRETURN '東京', b\nLIMIT 1")
	if want := "line 2, column 15: no variable \"b\""; !strings.HasPrefix(err.Error(), want) || !strings.HasSuffix(err.Error(), "\n   RETURN '東京', b\n"+strings.Repeat(" ", 18)+"^") {
		t.Errorf("got %v", err)
	}
}

func addSeeds(f *testing.F) {
	for query := range answers {
		f.Add(query)
	}
	for marked := range refusals {
		f.Add(strings.Replace(marked, "»", "", 1))
	}
	for seed := range uint64(20) {
		query, _ := chain.randomQuery(rand.New(rand.NewPCG(seed, 2)))
		f.Add(query)
	}
}

func FuzzParse(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, query string) {
		parsed, err := syntax.Parse(query)
		if fault := new(syntax.Error); err == nil && len(parsed.Clauses) == 0 ||
			err != nil && (!errors.As(err, &fault) || fault.Pos > len(query) || !strings.HasSuffix(err.Error(), "^")) {
			t.Errorf("got %v, %v", parsed, err)
		}
	})
}

// FuzzRun checks that whatever parses also runs without a panic, or is refused with a place.
func FuzzRun(f *testing.F) {
	addSeeds(f)
	g := chain.store(f)
	f.Fuzz(func(t *testing.T, query string) {
		if strings.Contains(strings.ToLower(query), "range") {
			return // it may rightly take most of the memory
		}
		ctx, cancel := context.WithTimeout(ambient.WithNotes(t.Context(), nil), time.Second)
		defer cancel()
		result, err := Run(ctx, g, query, nil)
		if err == nil {
			_, err = result.Table(ctx, g)
		}
		if err != nil && ctx.Err() == nil && !errors.As(err, new(*syntax.Error)) && !strings.Contains(err.Error(), "more matches") {
			t.Error(err)
		}
	})
}
