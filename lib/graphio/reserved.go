package graphio

import (
	"fmt"
	"slices"
	"unicode/utf8"
)

// self is a name that NetworkX fails on where it passes attributes as keyword arguments.
const self = "self"

// rename gives the fields names that the format allows: spell, if not nil,
// fixes one, and the reserved ones are avoided.
func (p *printer) rename(fields []*field, spell func(string) string, reserved ...string) {
	taken := slices.Clone(reserved)
	for _, f := range fields {
		taken = append(taken, f.name)
	}
	for _, f := range fields {
		base := f.name
		if spell != nil {
			base = spell(base)
		}
		if base == f.name && !slices.Contains(reserved, base) {
			continue
		}
		name := unusedName(base, taken)
		p.note("the attribute %q is written as %q, since the format cannot give it its own name", f.name, name)
		f.name, taken = name, append(taken, name)
	}
}

func unusedName(base string, taken []string) string {
	name := base
	for k := 2; slices.Contains(taken, name); k++ {
		name = fmt.Sprint(base, "_", k)
	}
	return name
}

// keepParallelEdges renames the edge attribute "key" unless it tells parallel
// edges apart. NetworkX and Graphviz merge those that share one.
func (p *printer) keepParallelEdges() {
	if key := findField(p.edgeFields, "key"); key != nil && p.hasParallelEdges() && !p.identifies(key, p.ends) {
		p.rename(p.edgeFields, nil, "key")
	}
}

// identifies reports whether each edge has a value that no other edge of its group has.
func (p *printer) identifies(f *field, group func(e int) uint64) bool {
	type identity struct {
		group uint64
		value any
	}
	seen := map[identity]bool{}
	for e := range p.sources {
		id := identity{group(e), f.value(e)}
		if id.value == nil || seen[id] {
			return false
		}
		seen[id] = true
	}
	return true
}

// checkUTF8 refuses bytes that are not text. Replacing them could merge two vertices.
func (p *printer) checkUTF8(text string) {
	if !utf8.ValidString(text) {
		p.fail(fmt.Errorf("the format cannot hold %s, which is not UTF-8: save as Parquet or Arrow", clip(text)))
	}
}
