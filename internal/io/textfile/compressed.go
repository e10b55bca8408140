package textfile

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// Edge lists shrink 3 to 20 times. A stream that has given freeSize bytes, and
// mostGrowth times what it took, is refused before it fills the memory.
const (
	freeSize      = 256 << 20
	mostGrowth    = 500
	largestWindow = 1 << 30
)

// Extension returns the extension that tells a file's format, in lower case,
// and that of its compression, if any: ".csv" and ".gz" for "Edges.CSV.gz".
func Extension(path string) (format, compression string) {
	path = strings.ToLower(path)
	switch format = filepath.Ext(path); format {
	case ".gz", ".gzip", ".zst", ".zstd", ".bz2", ".xz", ".zip":
		return filepath.Ext(strings.TrimSuffix(path, format)), format
	}
	return format, ""
}

// Compress calls write with a writer that compresses into w as the extension of
// path says, or with w itself.
func Compress(w io.Writer, path string, write func(io.Writer) error) (err error) {
	var packer io.WriteCloser
	switch _, compression := Extension(path); compression {
	case "":
		return write(w)
	case ".gz", ".gzip":
		packer = gzip.NewWriter(w)
	case ".zst", ".zstd":
		if packer, err = zstd.NewWriter(w); err != nil {
			return err
		}
	default:
		return fmt.Errorf("%s is read but not written: use .gz or .zst", compression)
	}
	defer func() { err = errors.Join(err, packer.Close()) }()
	return write(packer)
}

// Compression names the compression that the first 10 bytes of a file show, or is "".
func Compression(head []byte) string {
	has := func(at int, magic string) bool { return len(head) > at && bytes.HasPrefix(head[at:], []byte(magic)) }
	switch {
	case has(0, "\x1f\x8b"):
		return "gzip"
	case has(0, "\x28\xb5\x2f\xfd"), has(1, "\x2a\x4d\x18") && head[0]&0xf0 == 0x50:
		return "zstd"
	case has(0, "BZh") && has(4, "1AY&SY"):
		return "bzip2"
	case has(0, "\xfd7zXZ\x00"):
		return "xz"
	case has(0, "7z\xbc\xaf\x27\x1c"):
		return "7z"
	}
	return ""
}

// Decompress returns the content of r, unpacked if its first bytes show gzip,
// zstd, bzip2 or xz. A stream that is cut short ends in an error, never in io.EOF.
func Decompress(r io.Reader) (*bufio.Reader, error) {
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(10)
	if err != nil && err != io.EOF {
		return nil, err
	}
	u := &unpacker{kind: Compression(head), packed: &counter{r: buffered}}
	switch u.kind {
	case "":
		return buffered, nil
	case "gzip":
		u.r, err = gzip.NewReader(bufio.NewReaderSize(u.packed, bufferSize))
	case "zstd":
		// With one goroutine the decoder starts none, and so needs no Close.
		u.r, err = zstd.NewReader(u.packed, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(largestWindow))
	case "bzip2":
		u.r, err = bzip2.NewReader(u.packed), nil
	case "xz":
		u.r, err = newXZReader(u.packed)
	default:
		return nil, fmt.Errorf("it is compressed with %s: unpack it first (gzip, zstd, bzip2, xz and zip are read as they are)", u.kind)
	}
	if err != nil {
		return nil, u.damaged(err)
	}
	return bufio.NewReader(u), nil
}

type counter struct {
	r io.Reader
	n int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.n += int64(n)
	return n, err
}

type unpacker struct {
	kind   string
	r      io.Reader
	packed *counter
	given  int64
	err    error // kept, since bufio reports an error only once
}

func (u *unpacker) Read(p []byte) (n int, err error) {
	if u.err != nil {
		return 0, u.err
	}
	n, u.err = u.r.Read(p)
	if u.given += int64(n); u.given > freeSize && u.given > mostGrowth*u.packed.n {
		u.err = fmt.Errorf("the %s data unpacks to over %d times its size, which is the limit; if that is right, unpack it first", u.kind, mostGrowth)
	} else if u.err != nil && u.err != io.EOF {
		u.err = u.damaged(u.err)
	}
	return n, u.err
}

// damaged does not wrap cause, which callers could mistake for a short last read.
func (u *unpacker) damaged(cause error) error {
	return fmt.Errorf("the %s data is cut short or damaged (%s); get the file again", u.kind, cause.Error())
}
