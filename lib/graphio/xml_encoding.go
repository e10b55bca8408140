package graphio

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/edgewise-graph/edgewise/internal/io/textfile"
)

var encodingDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

// inDeclaredEncoding decodes XML as its declaration says. Package textfile
// tells the Unicode encodings from the bytes.
func inDeclaredEncoding(r *bufio.Reader) (io.Reader, error) {
	head, err := r.Peek(256)
	if err != nil && err != io.EOF {
		return nil, err
	}
	declared := encodingDeclaration.FindSubmatch(head)
	if declared == nil {
		return r, nil
	}
	name := strings.ToLower(string(declared[1]))
	if strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii") {
		return r, nil
	}
	raw, err := textfile.Gather(r)
	if err != nil {
		return nil, err
	}
	// An editor, or the option Encoding, converts the text and leaves the declaration.
	// The escape is that of ISO 2022, whose bytes are all ASCII.
	if utf8.Valid(raw) && !bytes.Contains(raw, []byte{0x1b}) {
		return bytes.NewReader(raw), nil
	}
	encoding, err := htmlindex.Get(strings.Replace(name, "latin-", "latin", 1))
	if err != nil {
		encoding, _ = ianaindex.IANA.Encoding(name)
	}
	if encoding == nil {
		return nil, fmt.Errorf("it declares the unknown encoding %s: set Encoding, or save the file as UTF-8", clip(name))
	}
	text, err := encoding.NewDecoder().Bytes(raw)
	if at := bytes.IndexRune(text, utf8.RuneError); at >= 0 {
		return nil, fmt.Errorf("line %d is not in the declared encoding %s: set Encoding", 1+bytes.Count(text[:at], []byte("\n")), clip(name))
	}
	return bytes.NewReader(text), err
}
