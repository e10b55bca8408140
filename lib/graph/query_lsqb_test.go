package graph_test

import (
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

// The counts are those that LDBC's Labelled Subgraph Query Benchmark publishes for its example graph.
func TestQueryCountsOfLSQB(t *testing.T) {
	g := must(lab.Load(testenv.Shared(t, "data/lsqb")))
	const (
		tagged  = "MATCH (m:Comment|Post)-[:hasTag]->(:Tag), (m)-[:hasCreator]->(:Person)"
		replies = "MATCH (c:Comment)-[:replyOf]->(m:Comment|Post), (m)-[:hasTag]->(s:Tag), (c)-[:hasTag]->(t:Tag) WHERE s <> t"
		friends = "MATCH (:Tag)<-[:hasInterest]-(c:Person)-[:knows]-(:Person)-[:knows]-(a:Person) WHERE a <> c"
	)
	livesIn := func(person string) string {
		return "MATCH (land:Country)<-[:isPartOf]-(:City)<-[:isLocatedIn]-(" + person + ":Person) "
	}
	for i, query := range []string{
		`MATCH (f:Forum)-[:hasMember]->(:Person)-[:isLocatedIn]->(:City)-[:isPartOf]->(:Country), (f)-[:containerOf]->(p:Post),
			(c:Comment)-[:replyOf]->(p), (c)-[:hasTag]->(:Tag)-[:hasType]->(:TagClass)`,
		"MATCH (c:Comment)-[:replyOf]->(:Post)-[:hasCreator]->(:Person)-[:knows]-(:Person)<-[:hasCreator]-(c)",
		livesIn("a") + livesIn("b") + livesIn("c") + "MATCH (a)-[:knows]-(b)-[:knows]-(c)-[:knows]-(a)",
		tagged + ", (:Person)-[:likes]->(m), (:Comment)-[:replyOf]->(m)",
		replies,
		friends,
		tagged + " OPTIONAL MATCH (:Person)-[:likes]->(m) OPTIONAL MATCH (:Comment)-[:replyOf]->(m)",
		replies + " AND NOT (c)-[:hasTag]->(s)",
		friends + " AND NOT (a)-[:knows]-(c)",
	} {
		if got, want := answer(g, query+" RETURN count(*)", nil), strings.Fields("8 3 6 8 3 8 11 2 4")[i]; got != want {
			t.Errorf("query %d counts %s, want %s", i+1, got, want)
		}
	}
}
