package textfile

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// Unzip returns the content and the name of the one file in a zip archive. For a workbook, which is
// such an archive too, and for one that cannot be read, it returns nil.
func Unzip(whole *io.SectionReader) (content io.Reader, name string, err error) {
	archive, _ := zip.NewReader(whole, whole.Size())
	if archive == nil {
		return nil, "", nil
	}
	var files []*zip.File
	var names []string
	for _, f := range archive.File {
		switch base := strings.ToLower(path.Base(f.Name)); {
		case f.Name == "[Content_Types].xml":
			return nil, "", nil
		case f.Name == "mimetype":
			return nil, "", errors.New("it is an OpenDocument file, which is not read: save it as .xlsx or as CSV")
		case f.FileInfo().IsDir(), base[0] == '.', strings.HasPrefix(base, "readme"), strings.HasPrefix(base, "license"):
		default:
			files, names = append(files, f), append(names, f.Name)
		}
	}
	if len(files) != 1 {
		return nil, "", fmt.Errorf("it is a zip archive of %s (%s): unpack it, and load one", phrase.Count(len(files), "data file"), phrase.Quoted(names))
	}
	const encrypted = 1
	if files[0].Flags&encrypted != 0 {
		return nil, "", errors.New("it is a zip archive with a password: unpack it first")
	}
	u := &unpacker{kind: "zip", packed: &counter{n: whole.Size()}}
	if u.r, err = files[0].Open(); err != nil {
		return nil, "", fmt.Errorf("its zip data cannot be read (%w): unpack it first", err)
	}
	return u, files[0].Name, nil
}
