package arrowio

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// pandasKey is where the metadata of a Parquet or Arrow file describes a data frame.
const pandasKey = "pandas"

// frameIndex is the index of a data frame. pandas shows it first, but stores it
// last, or only in the metadata if its values are evenly spaced integers.
type frameIndex struct {
	stored []string
	spaced *spacedIndex // nil unless it has a name
}

type spacedIndex struct {
	Kind, Name        string
	Start, Stop, Step int64
}

// indexed returns the request with the index that a file states.
func (r *request) indexed(stated string, rows int) *request {
	var frame struct {
		Index []json.RawMessage `json:"index_columns"`
	}
	if json.Unmarshal([]byte(stated), &frame) != nil {
		return r
	}
	changed := *r
	for _, level := range frame.Index {
		var name string
		var spaced spacedIndex
		if json.Unmarshal(level, &name) == nil {
			changed.index.stored = append(changed.index.stored, name)
		} else if json.Unmarshal(level, &spaced) == nil && spaced.Kind == "range" && spaced.Name != "" && spaced.has(rows) {
			changed.index.spaced = &spaced
		}
	}
	return &changed
}

// has checks the length, since another tool may have kept the metadata and changed the rows.
func (s *spacedIndex) has(rows int) bool {
	switch {
	case s.Step > 0:
		return (s.Stop-s.Start+s.Step-1)/s.Step == int64(rows)
	case s.Step < 0:
		return (s.Stop-s.Start+s.Step+1)/s.Step == int64(rows)
	}
	return false
}

func (s *spacedIndex) column(rows int) table.Column {
	values := make([]int64, rows)
	for row := range values {
		values[row] = s.Start + int64(row)*s.Step
	}
	return table.Ints(values...)
}

// addIndex gives an index that is not stored the last column, so that the others keep their positions.
func (p *plan) addIndex(index frameIndex) {
	if index.spaced != nil && slices.Contains(p.names, index.spaced.Name) {
		index.spaced = nil
	}
	if p.index = index; index.spaced != nil {
		p.names = append(p.names, index.spaced.Name)
	}
}

func (x frameIndex) isSpaced(name string) bool { return x.spaced != nil && x.spaced.Name == name }

func (x frameIndex) has(name string) bool { return x.isSpaced(name) || slices.Contains(x.stored, name) }

// putFirst corrects ends that went by position, in which the index comes first.
func (x frameIndex) putFirst(names []string, chosen *edgecols.Chosen) {
	source, target := names[chosen.Source], names[chosen.Target]
	switch {
	case edgecols.HasUsualEnds([]string{source, target}) || x.has(source) || chosen.Guess != "":
	case x.has(target):
		chosen.Source, chosen.Target = chosen.Target, chosen.Source
		chosen.Guess = fmt.Sprintf("the data frame's index %q is taken as the sources", target)
	case x.spaced != nil:
		chosen.Guess = fmt.Sprintf("the data frame's index %q is not taken as an end", x.spaced.Name)
	}
}
