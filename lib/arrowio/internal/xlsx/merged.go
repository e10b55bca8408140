package xlsx

import (
	"bytes"
	"encoding/xml"
	"path"
	"regexp"
	"strings"
)

var mergeCell = regexp.MustCompile(`^mergeCell\s[^>]*?\bref=["']([^"']+)`)

// mergedSpans returns the merged ranges of a sheet, such as "A2:A5". It searches the XML, since
// excelize's own call first builds every cell of the sheet, and then a matrix as large as the ranges.
func (b *Book) mergedSpans(sheet string) (spans []string, err error) {
	part, err := b.partOf(sheet)
	if err != nil {
		return nil, err
	}
	for text := b.part(part); ; text = text[1:] {
		at := bytes.Index(text, []byte("mergeCell"))
		if at < 1 {
			return spans, nil
		}
		isTag := text[at-1] == '<' || text[at-1] == ':'
		text = text[at:]
		if found := mergeCell.FindSubmatch(text[:min(len(text), 200)]); found != nil && isTag {
			spans = append(spans, string(found[1]))
		}
	}
}

func (b *Book) part(name string) []byte {
	stored, _ := b.file.Pkg.Load(name)
	text, _ := stored.([]byte)
	return text
}

// partOf returns the name of the file that holds a sheet.
func (b *Book) partOf(sheet string) (string, error) {
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if text := b.part("xl/_rels/workbook.xml.rels"); text != nil {
		if err := xml.Unmarshal(text, &links); err != nil {
			return "", err
		}
	}
	for _, s := range b.file.WorkBook.Sheets.Sheet {
		for _, link := range links.All {
			if s.Name != sheet || link.ID != s.ID {
				continue
			}
			if target, isAbsolute := strings.CutPrefix(link.Target, "/"); isAbsolute {
				return target, nil
			}
			return path.Join("xl", link.Target), nil
		}
	}
	return "", nil
}
