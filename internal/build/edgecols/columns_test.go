package edgecols

import (
	"fmt"
	"strings"
	"testing"
)

func TestEnds(t *testing.T) {
	for _, c := range []struct {
		header string
		choice Choice
		want   string
	}{
		{"a,b", Choice{}, "0 1"},
		{"Target,Source,type", Choice{}, "1 0"},
		{"time,FromNodeId,ToNodeId", Choice{}, "1 2"},
		{"year,id_1,id_2", Choice{}, "1 2"},
		{"To Station,From Station", Choice{}, "1 0"},
		{"src_ip,src_port,dst_ip,dst_port", Choice{}, "0 2"},
		{"from_city,to_city,user1,user2", Choice{}, "2 3"},
		{"from_date,to_date,a,b", Choice{}, "cannot tell which"},
		{"Weight,a,b", Choice{}, "1 2"},
		{"a,km,b", Choice{Weight: "KM"}, "0 2"},
		{"src,dst,x", Choice{Source: "dst"}, "1 0"},
		{"a,b,c", Choice{Source: "3", Target: "a"}, "2 0"},
		{"2,1,c", Choice{Source: "1", Target: "2"}, "1 0"},
		{"c1,c2,c3,c4", Choice{Headerless: true}, "0 1"},
		{"a,b,c", Choice{}, "cannot tell which"},
		{"a", Choice{}, "needs two columns"},
		{"a,b", Choice{Source: "a", Target: "1"}, "both Source and Target"},
		{"origin,b", Choice{Source: "orign"}, `did you mean "origin"`},
		{"ab,AB,c", Choice{Source: "Ab", Target: "c"}, `no column "Ab"`},
	} {
		source, target, err := Ends(strings.Split(c.header, ","), c.choice)
		got := fmt.Sprint(source, target)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s with %+v: got %s, want %s", c.header, c.choice, got, c.want)
		}
	}
}

func TestVertexID(t *testing.T) {
	for header, want := range map[string]int{"name,Node ID": 1, "id,vertex": 1, "code,city": 0} {
		if got, err := VertexID(strings.Split(header, ","), ""); got != want || err != nil {
			t.Errorf("%s: got %d and %v, want %d", header, got, err, want)
		}
	}
}
