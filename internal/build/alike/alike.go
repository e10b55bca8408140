// Package alike knows ids that differ and yet print alike, or mean the same to a reader.
package alike

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// invisible are the marks that pasting leaves. The joiners, which change how some scripts are drawn, are not among them.
const invisible = "\u00ad\u200b\u200e\u200f\u2060\ufeff"

// Normal composes the accents of an id, removes its padding and invisible marks, and spells a whole float as an integer.
func Normal(id string) string {
	if !isASCII(id) && utf8.ValidString(id) {
		id = norm.NFC.String(strings.Map(func(r rune) rune {
			if r < utf8.RuneSelf {
				return r
			} else if strings.ContainsRune(invisible, r) {
				return -1
			} else if r == '\u00a0' || r == '\u202f' {
				return ' '
			}
			return r
		}, id))
	}
	id = strings.TrimSpace(id)
	if whole, ok := wholeFloat(id); ok {
		return strconv.FormatInt(whole, 10)
	}
	return id
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// float matches what programs print, and not the gene 2310009E13 or the code 01.0.
var float = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.0+|(\.\d+)?[eE]\+\d\d)$`)

func wholeFloat(id string) (int64, bool) {
	const exact = 1 << 53
	if n := len(id); n < 3 || id[n-1] != '0' && id[n-3] != '+' || !strings.ContainsAny(id, ".+") || !float.MatchString(id) {
		return 0, false
	}
	x, err := strconv.ParseFloat(id, 64)
	return int64(x), err == nil && x == math.Trunc(x) && math.Abs(x) < exact
}

// Find returns a note on two of the sorted keys that [Normal] would merge, or on keys that are all whole floats. Otherwise it returns "".
func Find(keys *table.StringColumn) string {
	const option = "set NormalizeIDs (--normalize-ids)"
	changed := map[string]string{}
	integers := true
	for u := range keys.Len() {
		key := keys.At(u)
		normal := Normal(key)
		if integers {
			_, integers = dense.ParseInt(normal)
		}
		if normal == key {
			continue
		}
		other, found := changed[normal]
		if at := sort.Search(keys.Len(), func(i int) bool { return keys.At(i) >= normal }); at < keys.Len() && keys.At(at) == normal {
			other, found = normal, true
		}
		if _, isFloat := wholeFloat(key); found && isFloat {
			return fmt.Sprintf("the ids %q and %q spell one number, but are kept as two vertices; to merge them, %s", min(key, other), max(key, other), option)
		} else if found {
			return fmt.Sprintf("the ids %+.80q and %+.80q print alike, but differ and are kept as two vertices; to merge them, %s", min(key, other), max(key, other), option)
		}
		changed[normal] = key
	}
	if !integers || len(changed) == 0 {
		return ""
	}
	normal := slices.Min(slices.Collect(maps.Keys(changed)))
	return fmt.Sprintf("the ids are whole numbers, but are kept as they are spelled, so %q is not %s; to read them as integers, %s", changed[normal], normal, option)
}
