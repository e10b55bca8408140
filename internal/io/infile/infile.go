// Package infile finds and opens what a user asks to load: a file, a pattern, a
// folder, standard input or a reader.
package infile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/io/textfile"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/render/secret"
)

const headSize = 16 << 10

// File is an open input. Reading it gives its content, unpacked.
type File struct {
	*bufio.Reader
	// Name is what messages call it.
	Name string
	// Inner is the name of the file within a zip archive, or "".
	Inner string
	// Head is the start of the content.
	Head []byte
	// Size is the stored size, or 0 if that is not known.
	Size int64

	disk     *os.File // nil for a reader
	seekable bool
	stored   counter
}

type counter struct {
	io.Reader
	n atomic.Int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.n.Add(int64(n))
	return n, err
}

// Open opens one file, or standard input for "-". Its errors name the file.
func Open(path string) (*File, error) {
	if path == "-" {
		return FromReader(os.Stdin, "standard input")
	}
	disk, err := os.Open(path)
	if err != nil {
		return nil, cannotOpen(path, err)
	}
	f := &File{Name: path, disk: disk}
	if info, err := disk.Stat(); err == nil && info.Mode().IsRegular() {
		f.Size, f.seekable = info.Size(), true
	}
	if err := f.start(disk); err != nil {
		return nil, errors.Join(err, disk.Close())
	}
	return f, nil
}

// FromReader starts to read r, which Close leaves open. A File is returned as it is.
func FromReader(r io.Reader, name string) (*File, error) {
	if argument.IsNil(r) {
		return nil, fmt.Errorf("the source is a nil %T", r)
	}
	if f, ok := r.(*File); ok {
		return f, nil
	}
	if named, ok := r.(interface{ Name() string }); ok && name == "" {
		name = named.Name()
	} else if name == "" {
		name = "the input"
	}
	f := &File{Name: name}
	return f, f.start(r)
}

func (f *File) start(r io.Reader) error {
	f.stored.Reader = r
	stored := bufio.NewReader(&f.stored)
	magic, err := stored.Peek(10)
	if err != nil && !errors.Is(err, io.EOF) {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	f.seekable = f.seekable && textfile.Compression(magic) == ""
	content, err := textfile.Decompress(stored)
	if err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	if err = f.readHead(content); err == nil && bytes.HasPrefix(f.Head, []byte("PK\x03\x04")) {
		err = f.unzip()
	}
	if err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	return nil
}

func (f *File) readHead(content io.Reader) error {
	f.Reader = bufio.NewReaderSize(content, headSize)
	head, err := f.Peek(headSize)
	if f.Head = bytes.Clone(head); errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// unzip makes the one file of a zip archive the content. A workbook stays as it is.
func (f *File) unzip() error {
	whole, err := f.Whole()
	if err != nil {
		return err
	}
	inner, name, err := textfile.Unzip(whole)
	if err != nil {
		return err
	} else if inner == nil {
		return f.readHead(whole)
	}
	f.Inner, f.Size, f.seekable = name, 0, false
	content, err := textfile.Decompress(inner)
	if err != nil {
		return err
	}
	return f.readHead(content)
}

// Close closes a file that Open opened.
func (f *File) Close() {
	if f.disk != nil {
		_ = f.disk.Close() // it was only read
	}
}

// Consumed is how many of the stored bytes have been read.
func (f *File) Consumed() int64 { return f.stored.n.Load() }

// Disk returns the file if the content lies in one as it is, and otherwise nil.
func (f *File) Disk() *os.File {
	if !f.seekable {
		return nil
	}
	return f.disk
}

// Whole gives random access to the content, from memory if it must.
func (f *File) Whole() (*io.SectionReader, error) {
	if f.seekable {
		return io.NewSectionReader(f.disk, 0, f.Size), nil
	}
	data, err := textfile.Gather(f)
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), err
}

// Text is the head as UTF-8, as far as it can be decoded.
func (f *File) Text() []byte {
	head := f.Head
	if cut := bytes.LastIndexByte(head, '\n'); len(head) == headSize && cut > 0 && !bytes.Contains(head, []byte{0}) {
		head = head[:cut] // not within a character
	}
	text, _, _ := textfile.ReadAll(bytes.NewReader(head), "")
	return []byte(text)
}

// notLocal points to SQL, which reads from servers.
func notLocal(address string) error {
	address = secret.Hide(address)
	sql := "FROM " + phrase.SQLString(address)
	if strings.HasPrefix(address, "postgres") {
		sql = "ATTACH " + phrase.SQLString(address) + " AS db (TYPE postgres, READ_ONLY); FROM db.edges"
	}
	return fmt.Errorf("%s: only local files are read; get its rows with duck.Query(%q), and load that table", address, sql)
}

func cannotOpen(path string, cause error) error {
	if pathError := (*fs.PathError)(nil); errors.As(cause, &pathError) {
		cause = pathError.Err
	}
	if strings.Contains(path, "://") {
		return notLocal(path)
	}
	if !errors.Is(cause, fs.ErrNotExist) {
		return fmt.Errorf("%s: %w", path, cause)
	}
	folder, _ := filepath.Abs(filepath.Dir(path))
	entries, _ := os.ReadDir(folder)
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return fmt.Errorf("%s: %w (looked in %s)%s", path, cause, folder, phrase.Suggest(filepath.Base(path), names))
}
