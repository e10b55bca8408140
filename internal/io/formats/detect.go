package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/internal/io/textfile"
)

// ErrEmpty is the error for a file with nothing in it.
var ErrEmpty = errors.New("it is empty")

// jsonRecords matches the start of an array, or an object on one line with another below it.
// Such JSON is a table, whatever its keys and its file are called.
var jsonRecords = opens(`\[|\{.*\}\s*[\r\n]\s*\{|\{[^\[]*\}\s*$`)

// Detect tells a file's format, among kinds that include Table. It believes the content over
// the name, unless that promises a binary format. Text that nothing else claims is CSV.
func Detect(file *infile.File, kinds Kind) (Format, error) {
	if f, ok := find(func(f Format) bool { return f.hasMagic(file) }); ok {
		return f.orRefusal()
	}
	text := file.Text()
	named, _ := OfPath(cmp.Or(file.Inner, file.Name), kinds)
	if named.Name != "jsonl" && !jsonRecords(text) {
		if f, ok := OfText(text, kinds&^Table); ok && (!named.Is(Adjacency) || !f.ReadOnly) {
			return f, nil
		}
		if named.Is(Graph) && len(file.Head) > 0 {
			return named, nil
		}
	}
	refused, isRefused := find(func(f Format) bool { return f.Refusal != "" && f.Opening != nil && f.Opening(text) })
	switch {
	case isRefused:
		return refused.orRefusal()
	case named.Is(Adjacency):
		return named, nil
	case len(file.Head) == 0:
		return Format{}, ErrEmpty
	case named.Magic != "":
		return Format{}, fmt.Errorf("it is named as %s, but does not start as such a file does; if it is text, set Format to \"csv\"", named.Name)
	case named.Is(Table) && named.Name != "csv" && named.Name != "tsv":
		return named, nil
	}
	if f, ok := OfText(text, Table); ok {
		return f, nil
	}
	csv, _ := Named("csv")
	return csv, nil
}

// OfText tells a format from the first few kilobytes of a file's text, in UTF-8.
func OfText(text []byte, kinds Kind) (Format, bool) {
	text = bytes.ReplaceAll(text[:min(len(text), 8<<10)], []byte{'\r'}, []byte{'\n'})
	return find(func(f Format) bool { return f.Is(kinds) && f.Opening != nil && f.Opening(text) })
}

// hasMagic wants a second sign, since a header such as PARENT,CHILD starts with a magic too.
func (f Format) hasMagic(file *infile.File) bool {
	if f.Magic == "" || !bytes.HasPrefix(file.Head, []byte(f.Magic)) {
		return false
	}
	extension, _ := textfile.Extension(file.Name)
	isControl := func(c byte) bool { return c < ' ' && c != '\t' && c != '\n' && c != '\r' }
	return slices.Contains(f.Extensions, extension) || slices.ContainsFunc(file.Head[:min(len(file.Head), 32)], isControl)
}

func (f Format) orRefusal() (Format, error) {
	if f.Refusal != "" {
		return Format{}, errors.New(f.Refusal)
	}
	return f, nil
}
