package typedheader

import "testing"

func TestParseField(t *testing.T) {
	for text, want := range map[string]Field{
		":START_ID(Person)":             {Name: "start_id", Role: Start, Space: "Person"},
		"movieId:ID(Movie){label:Film}": {Name: "movieId", Role: ID, Space: "Movie"},
		":LABEL":                        {Name: "label", Role: Label},
		"~to":                           {Name: "to", Role: End},
		"age:Int(single)":               {Name: "age", Type: "int"},
		"roles:string[]":                {Name: "roles", Type: "string[]"},
		"at:point{crs:WGS-84}":          {Name: "at", Type: "point"},
		`dc\:title:String`:              {Name: "dc:title", Type: "string"},
		"rdf:type":                      {Name: "rdf:type"},
		"a:b":                           {Name: "a:b"},
	} {
		if got := ParseField(text); got != want {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
	if h := Parse([]string{"source", "target", "n:int"}); h != nil {
		t.Errorf("a header without roles gives %v", h)
	}
}
