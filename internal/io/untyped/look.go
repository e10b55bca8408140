package untyped

import "unicode"

// look is the kinds of character in a cell.
type look uint8

const (
	numberShape look = 1 << iota
	hasDigit
	hasUpper
	hasLower
	hasOther
)

func shapeOf(cell string) (s look) {
	if IsNumber(cell) {
		return numberShape
	}
	for _, r := range cell {
		switch {
		case unicode.IsDigit(r):
			s |= hasDigit
		case unicode.IsUpper(r):
			s |= hasUpper
		case unicode.IsLetter(r):
			s |= hasLower
		default:
			s |= hasOther
		}
	}
	return s
}

func shapesOf(rows [][]string, column int) map[look]bool {
	shapes := map[look]bool{}
	for _, row := range rows {
		if column < len(row) && !isMissing(row[column]) && row[column] != `\N` {
			shapes[shapeOf(row[column])] = true
		}
	}
	return shapes
}
