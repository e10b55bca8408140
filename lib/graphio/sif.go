package graphio

import "strings"

func init() { codecs["sif"] = codec{read: readSIF} }

// readSIF reads Cytoscape's lines of a source, an interaction and any number of targets.
// If the file has a tab, only tabs separate, and a name may hold spaces.
func readSIF(s *source) *document {
	l := &lineScanner{source: s, comment: '\n'}
	d := &document{source: s, directed: true}
	gaps := " \t"
	if strings.Contains(s.text, "\t") {
		gaps = "\t"
	}
	for l.scan() {
		var fields []string
		for field := range strings.FieldsFuncSeq(l.rest, func(r rune) bool { return strings.ContainsRune(gaps, r) }) {
			if field = strings.Trim(field, " "); field != "" {
				fields = append(fields, field)
			}
		}
		if strings.HasPrefix(l.rest, "# ") {
			d.note("lines that start with \"# \" are skipped as comments")
			continue
		}
		if len(fields) == 2 {
			l.fail("%s has no target: a line of SIF is a source, an interaction and targets; if this is a plain edge list, set Format to \"csv\"", clip(l.rest))
		}
		u := d.mention(l.start, fields[0])
		for _, target := range fields[min(2, len(fields)):] {
			row := d.addEdge(l.start, u, d.mention(l.start, target))
			d.edgeAttrs.set(s, l.start, row, pair{"interaction", untyped(fields[1])})
		}
	}
	return d
}
