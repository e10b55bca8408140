package delimited

// Most large edge lists are lines of small integers. Those are read here eight
// bytes at a time, with no branch for each digit, straight into 32-bit columns.
// The first line that is anything else goes to the scanner.

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/edgewise-graph/edgewise/internal/io/untyped"
)

// leadingDigits returns the value and the count of the digits that start a word.
func leadingDigits(word uint64) (value uint64, count int) {
	word ^= 0x3030303030303030
	count = bits.TrailingZeros64((word+0x7676767676767676|word)&0x8080808080808080) >> 3
	word <<= (64 - 8*uint(count)) & 63
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return word * (10000<<32 + 1) >> 32, count
}

// scanIntegers appends to the runs, which are narrow, the lines that have an
// integer for each and nothing else. It returns where it stopped.
func scanIntegers(text []byte, at int, separator byte, runs []untyped.Run) (end, lines int) {
	other := separator
	if separator == spaces {
		other = '\t'
	}
	for last := len(runs) - 1; ; lines++ {
		end = at
		for i := range runs {
			if at+16 > len(text) {
				return end, undo(runs[:i], lines)
			}
			digits := (*[16]byte)(text[at:])
			value, count := leadingDigits(binary.LittleEndian.Uint64(digits[:]))
			for ; count >= 8 && count < 11 && digits[count]-'0' <= 9; count++ {
				value = 10*value + uint64(digits[count]-'0')
			}
			after := digits[count&15]
			if at += count + 1; i == last && after == '\r' && digits[(count+1)&15] == '\n' {
				at++
			}
			ends := after == separator || after == other
			if i == last {
				ends = isLineEnd(after)
			}
			if !ends || count == 0 || digits[0] == '0' && count > 1 || value >= math.MaxUint32 {
				return end, undo(runs[:i], lines)
			}
			runs[i].Narrow = append(runs[i].Narrow, uint32(value))
		}
	}
}

// undo takes back the cells of a line that turned out to be something else.
func undo(runs []untyped.Run, lines int) int {
	for i := range runs {
		runs[i].Narrow = runs[i].Narrow[:len(runs[i].Narrow)-1]
	}
	return lines
}
