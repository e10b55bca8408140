package untyped

const mostTitles = 20

// firstRow returns the first row that is not a title or empty.
func (h Hints) firstRow(rows [][]string) int {
	next := func(from int) int {
		for from < len(rows) && filled(rows[from]) == 0 {
			from++
		}
		return from
	}
	first := next(0)
	if h.Header == "no" {
		return first
	}
	for at := first; at < min(len(rows), first+mostTitles); at = next(at + 1) {
		if h.Names(rows[at]) && (at == first || !recurs(rows[at], rows[first:at]) && !recurs(rows[at], rows[at+1:])) {
			// Below a row as full as itself, "u v" or "n1 n2" is data.
			if at == first || filled(rows[at-1]) != filled(rows[at]) || at == first+1 && !mayBeIDs(rows[at]) {
				return at
			}
			break
		}
	}
	width := UsualWidth(rows)
	for at := first; at < min(len(rows), first+mostTitles) && width > 1; at = next(at + 1) {
		row, below := rows[at], next(at+1)
		isShort := filled(row) == 1 && (!h.Edges || !recurs(row, rows[at+1:])) && // or it is a vertex
			(len(row) == 1 || below > at+1 || below < len(rows) && h.isSureHeader(rows[below:]))
		if below == len(rows) || !isShort && (below == at+1 || len(row) == width) {
			return at
		}
	}
	return first
}

// UsualWidth is the commonest number of cells in the rows that have a value. A tie goes to the later rows.
func UsualWidth(rows [][]string) (width int) {
	counts := map[int]int{}
	for _, row := range rows {
		if filled(row) > 0 {
			if counts[len(row)]++; counts[len(row)] >= counts[width] {
				width = len(row)
			}
		}
	}
	return width
}
