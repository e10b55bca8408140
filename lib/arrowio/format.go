package arrowio

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"

	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/internal/io/textfile"
)

// Format is a file format for tables.
type Format string

// The formats. CSV is read with any separator, and TSV with tabs.
const (
	Parquet     Format = "parquet"
	Arrow       Format = "arrow"  // the IPC file format, also called Feather
	ArrowStream Format = "arrows" // the IPC stream format
	CSV         Format = "csv"
	TSV         Format = "tsv"
	JSONLines   Format = "jsonl"
	XLSX        Format = "xlsx"
)

var extensions = map[string]Format{
	".parquet": Parquet, ".parq": Parquet, ".pq": Parquet,
	".arrow": Arrow, ".feather": Arrow, ".ipc": Arrow, ".arrows": ArrowStream,
	".csv": CSV, ".tsv": TSV, ".tab": TSV, ".txt": TSV,
	".jsonl": JSONLines, ".ndjson": JSONLines, ".xlsx": XLSX, ".xlsm": XLSX,
}

// FormatOf tells a format from a path's extension, which that of a compression may follow.
func FormatOf(path string) (Format, bool) {
	extension, _ := textfile.Extension(path)
	format, ok := extensions[extension]
	return format, ok
}

func unknownFormat(format Format) error {
	return fmt.Errorf("unknown table format %q: choose one of %v", format, []Format{Parquet, Arrow, ArrowStream, CSV, TSV, JSONLines, XLSX})
}

var (
	jsonOpening   = regexp.MustCompile(`^\s*(\[\s*)?\{\s*("([^"\\]|\\.)*"\s*:|\}\s*($|[{,\]]))|^\s*\[\s*([\["]|\]\s*$|[-\d][^\]\n]*,[^\]\n]*\]\s*(\n|$))`)
	markupOpening = regexp.MustCompile(`(?i)^\s*<(\?xml|!doctype|html)`)
)

// detect believes the content over the extension, unless that promises a binary format.
func detect(f *infile.File) (Format, error) {
	has := func(magic string) bool { return bytes.HasPrefix(f.Head, []byte(magic)) }
	named, _ := FormatOf(f.Name)
	switch {
	case has("PAR1\x15"), has("PAR1") && named == Parquet:
		return Parquet, nil
	case has("ARROW1\x00"):
		return Arrow, nil
	case has("\xff\xff\xff\xff"):
		return ArrowStream, nil
	case has("PK\x03\x04"):
		return XLSX, nil
	case has("\xd0\xcf\x11\xe0"):
		return "", errors.New("it is an old .xls workbook, or one with a password: save it as plain .xlsx or as CSV")
	case has("PARE") && named == Parquet:
		return "", errors.New("it is encrypted Parquet, which is not read")
	case has("version https://git-lfs"):
		return "", errors.New("it is a Git LFS pointer, not the data: run git lfs pull")
	case len(f.Head) == 0:
		return "", errEmpty
	case markupOpening.Match(f.Text()):
		return "", errors.New("it is a web page or other XML, not a table: if it was downloaded, get the raw file")
	case named == Parquet, named == Arrow, named == ArrowStream, named == XLSX:
		return "", fmt.Errorf("it is named as %s, but does not start as such a file does; if it is text, set Format to \"csv\"", named)
	case named == JSONLines, jsonOpening.Match(f.Text()):
		return JSONLines, nil
	}
	return CSV, nil
}

var errEmpty = errors.New("it is empty")
