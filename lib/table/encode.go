package table

// encode numbers the values of built-in columns of one type so that equal
// values, and only they, get equal codes. Nulls and NaNs get 0, and the rest
// less than count.
func encode(columns ...Column) (codes [][]int, count int) {
	switch columns[0].(type) {
	case *IntColumn:
		return encodeBy(columns, func(c *IntColumn, row int) (int64, bool) { return c.values[row], c.IsNull(row) })
	case *FloatColumn:
		return encodeBy(columns, func(c *FloatColumn, row int) (float64, bool) { return c.values[row], c.absent(row) })
	case *BoolColumn:
		return encodeBy(columns, func(c *BoolColumn, row int) (bool, bool) { return c.values[row], c.IsNull(row) })
	}
	return encodeBy(columns, func(c *StringColumn, row int) (string, bool) { return c.At(row), c.IsNull(row) })
}

func encodeBy[C Column, K comparable](columns []Column, at func(c C, row int) (key K, absent bool)) (codes [][]int, count int) {
	seen := map[K]int{}
	for _, column := range columns {
		c, coded := column.(C), make([]int, column.Len())
		for row := range coded {
			if key, absent := at(c, row); !absent {
				if coded[row] = seen[key]; coded[row] == 0 {
					coded[row] = len(seen) + 1
					seen[key] = coded[row]
				}
			}
		}
		codes = append(codes, coded)
	}
	return codes, len(seen) + 1
}

// refine replaces codes by those of the pairs that they form with more, and
// returns their count. If strict, a pair with a 0 in it gets 0.
func refine(codes, more [][]int, strict bool) (count int) {
	seen := map[[2]int]int{}
	for i := range codes {
		for row, code := range codes[i] {
			pair := [2]int{code, more[i][row]}
			if codes[i][row] = seen[pair]; codes[i][row] == 0 && (!strict || pair[0] != 0 && pair[1] != 0) {
				codes[i][row] = len(seen) + 1
				seen[pair] = codes[i][row]
			}
		}
	}
	return len(seen) + 1
}

// buckets lists the rows that have each code, in order.
type buckets struct{ starts, rows []int }

func bucketsOf(codes []int, count int) buckets {
	b := buckets{make([]int, count+2), make([]int, len(codes))}
	for _, code := range codes {
		b.starts[code+2]++
	}
	for code := range count {
		b.starts[code+2] += b.starts[code+1]
	}
	for row, code := range codes {
		b.rows[b.starts[code+1]] = row
		b.starts[code+1]++
	}
	return b
}

func (b buckets) of(code int) []int { return b.rows[b.starts[code]:b.starts[code+1]] }
