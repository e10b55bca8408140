package dense

import (
	"math"
	"math/big"
	"strconv"

	"github.com/edgewise-graph/edgewise/lib/table"
)

// sameNumber finds two keys that spell one number, such as "1e+05" and
// "100000": the mark of a file that passed through R or a spreadsheet.
func sameNumber(keys *table.StringColumn) (a, b string, found bool) {
	var numbers []ranked
	for id := range keys.Len() {
		if key := keys.At(id); looksNumeric(key) {
			if x, err := strconv.ParseFloat(key, 64); err == nil {
				numbers = append(numbers, ranked{math.Float64bits(x + 0), uint32(id)})
			}
		}
	}
	sortByWord(numbers, make([]ranked, len(numbers)))
	for lo, hi := 0, 0; lo < len(numbers); lo = hi {
		for hi < len(numbers) && numbers[hi].word == numbers[lo].word {
			hi++
		}
		if hi-lo == 1 {
			continue
		}
		// Long integers that differ may round to one float.
		spelled := map[string]string{}
		for _, number := range numbers[lo:hi] {
			key := keys.At(int(number.item))
			exact, _, err := big.ParseFloat(key, 10, 256, big.ToNearestEven)
			if err != nil {
				continue
			}
			value := exact.Text('p', 0)
			if other, seen := spelled[value]; seen {
				return min(key, other), max(key, other), true
			}
			spelled[value] = key
		}
	}
	return "", "", false
}

func looksNumeric(key string) bool {
	const longest = 40
	for i := range len(key) {
		switch c := key[i]; {
		case c >= '0' && c <= '9', c == '.', c == '+':
		case c == '-' && (i == 0 || key[i-1]|0x20 == 'e'):
		case c|0x20 == 'e' && i > 0 && len(key)-i <= len("e+100"):
		default:
			return false
		}
	}
	return len(key) <= longest
}
