package untyped

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// isMissing knows how programs write a missing number.
func isMissing(cell string) bool {
	switch cell {
	case "", "NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "None":
		return true
	}
	return false
}

// IsNumber reports whether a cell is a number with either decimal mark.
func IsNumber(cell string) bool {
	if !strings.ContainsAny(cell, "0123456789") {
		return false
	}
	_, withPoint := parseNumber(cell, '.')
	_, withComma := parseNumber(cell, ',')
	return withPoint || withComma
}

func isDigit(c byte) bool { return c-'0' <= 9 }

func countDigits(cell string) (n int) {
	for n < len(cell) && isDigit(cell[n]) {
		n++
	}
	return n
}

// parseNumber reads a number with the given decimal mark, whose thousands may
// be set apart by the other mark, a space or an apostrophe.
func parseNumber(cell string, mark byte) (float64, bool) {
	var room [40]byte
	plain, rest := room[:0], cell
	if after, ok := strings.CutPrefix(rest, "−"); ok {
		plain, rest = append(plain, '-'), after
	} else if rest != "" && (rest[0] == '-' || rest[0] == '+') {
		plain, rest = append(plain, rest[0]), rest[1:]
	}
	lead := countDigits(rest)
	if lead == 0 {
		switch rest {
		case "NaN", "nan":
			return math.NaN(), true
		case "Inf", "inf", "Infinity":
			x, err := strconv.ParseFloat(string(plain)+rest, 64)
			return x, err == nil
		}
	}
	mayGroup := lead >= 1 && lead <= 3 && rest[0] != '0'
	plain, rest = append(plain, rest[:lead]...), rest[lead:]
	if gap, size := utf8.DecodeRuneInString(rest); mayGroup && gap != rune(mark) && rest != "" && strings.ContainsRune(".,' ’\u00a0\u202f", gap) {
		for sign := rest[:size]; strings.HasPrefix(rest, sign) && countDigits(rest[size:]) == 3; rest = rest[size+3:] {
			plain = append(plain, rest[size:size+3]...)
		}
	}
	if rest != "" && rest[0] == mark {
		end := 1 + countDigits(rest[1:])
		if end == 1 && mark == ',' {
			return 0, false
		}
		plain, rest = append(append(plain, '.'), rest[1:end]...), rest[end:]
	}
	if rest != "" && (rest[0]|0x20 != 'e' || strings.Contains(rest, "_")) {
		return 0, false
	}
	x, err := strconv.ParseFloat(string(append(plain, rest...)), 64)
	return x, err == nil
}

// isCode reports whether a number would lose something that may matter: the
// zeros of a postal code, the + of a telephone number, or the last of many digits.
func isCode(cell string) bool {
	digits := strings.TrimLeft(cell, "+-")
	n := countDigits(digits)
	return n > 1 && digits[0] == '0' || n == len(digits) && (n > 15 && !isExact(digits) || n > 6 && cell[0] == '+')
}

// isExact reports whether digits are how a float64 prints.
func isExact(digits string) bool {
	x, _ := strconv.ParseFloat(digits, 64)
	return strconv.FormatFloat(x, 'f', -1, 64) == digits
}

// mayBeThousands reports whether the one mark in a cell could be read either way, as in 1,234.
func mayBeThousands(cell string) bool {
	withPoint, ok := parseNumber(cell, '.')
	withComma, alsoOK := parseNumber(cell, ',')
	return ok && alsoOK && withPoint != withComma && !math.IsNaN(withPoint)
}
