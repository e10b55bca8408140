package formats

import "bytes"

// These formats have no mark of their own, and look much like edge lists. Each is claimed
// only if no edge list with comments would be written that way.

var (
	tgfOpening = opens(`((\d+( +[^\d\s].*)?) *\n+)+# *\n+\d+ +\d+`)
	lglLines   = opens(`# \S+\n+((# \S+|[^#\s]+( [-+\d.e]+)?)\n+)+.*$`)
)

// isLGL wants a second "# vertex", and neighbors that stand alone or have weights that cannot be ids.
func isLGL(text []byte) bool {
	if !lglLines(text) {
		return false
	}
	heads, neighbors, pairs := 0, 0, 0
	for line := range bytes.Lines(text) {
		switch fields := bytes.Fields(line); {
		case len(fields) == 0:
		case line[0] == '#':
			heads += min(neighbors, 1)
		case len(fields) == 1 && !bytes.ContainsAny(line, ",;|:"), len(fields) == 2 && isInteger(fields[0]) != isInteger(fields[1]):
			neighbors++
		default:
			pairs++
		}
	}
	return heads > 0 && neighbors > pairs
}

func isInteger(field []byte) bool { return len(bytes.Trim(field, "0123456789")) == 0 }
