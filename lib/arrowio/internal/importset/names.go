package importset

import (
	"cmp"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/edgewise-graph/edgewise/internal/build/typedheader"
	"github.com/edgewise-graph/edgewise/internal/io/textfile"
)

var (
	// The word "header", the number of a part, and the block and partition of LDBC's generator.
	headerWord = regexp.MustCompile(`(?i)^headers?([-_.]|$)|[-_.]headers?$`)
	partNumber = regexp.MustCompile(`(?i)(^|[-_.])part[-_]?\d.*$|_\d+_\d+$|^\d+$`)
	// The option of an id column that labels every vertex: id:ID{label:Person}.
	labelOption = regexp.MustCompile(`\{(?:.*,)?\s*label\s*:\s*['"]?([^,}'"]+)`)
)

// stem is what a file is named after. For "part-0.csv" or "header.csv" that is its folder.
func stem(path string) string {
	extension, packing := textfile.Extension(path)
	name := filepath.Base(path)
	name = name[:len(name)-len(extension+packing)]
	return cmp.Or(partNumber.ReplaceAllString(headerWord.ReplaceAllString(name, ""), ""), folderOf(path))
}

func folderOf(path string) string {
	full, _ := filepath.Abs(path)
	return filepath.Base(filepath.Dir(full))
}

// headerOf returns the header whose name is the longest start of that of a file, or else that of its folder.
// Of equals, one in the same folder is chosen.
func headerOf(path string, headers []File) (best File, ok bool) {
	own, most := strings.ToLower(stem(path)), 0
	for _, h := range headers {
		name, score := strings.ToLower(stem(h.Path)), 0
		rest, starts := strings.CutPrefix(own, name)
		if next, _ := utf8.DecodeRuneInString(rest); starts && !unicode.IsLetter(next) {
			score = 2 + 2*len(name)
		} else if strings.EqualFold(name, folderOf(path)) {
			score = 2
		} else {
			continue
		}
		if filepath.Dir(h.Path) == filepath.Dir(path) {
			score++
		}
		if score >= most {
			best, ok, most = h, score > most, score
		}
	}
	return best, ok
}

// nameClasses gives each file its Class.
func nameClasses(files []File) {
	kinds := map[string]bool{}
	for i, f := range files {
		files[i].Class = stem(cmp.Or(f.HeaderPath, f.Path))
		for _, field := range f.Header {
			kinds[strings.ToLower(field.Space)] = true
		}
		if f.Header.IsEdges() {
			continue
		}
		kinds[strings.ToLower(files[i].Class)] = true
		id := f.Header.Index(typedheader.ID)
		if option := labelOption.FindStringSubmatch(f.Names[id]); option != nil {
			files[i].Class = strings.TrimSpace(option[1])
		} else if space := f.Header[id].Space; space != "" {
			files[i].Class = space
		}
	}
	for i, f := range files {
		if f.Header.IsEdges() {
			files[i].Class = between(f.Class, kinds)
		}
	}
}

// between returns "knows" for "Person_knows_Person", and any name that is not so built as it is.
func between(name string, kinds map[string]bool) string {
	words := strings.Split(name, "_")
	isKind := func(words []string) bool { return kinds[strings.ToLower(strings.Join(words, "_"))] }
	for lo := len(words) - 2; lo > 0; lo-- {
		for hi := lo + 1; hi < len(words); hi++ {
			if isKind(words[:lo]) && isKind(words[hi:]) {
				return cmp.Or(strings.Join(words[lo:hi], "_"), name)
			}
		}
	}
	return name
}
