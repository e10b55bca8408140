package textfile

import (
	"bufio"
	"bytes"
	"io"

	"github.com/ulikunitz/xz"
)

// xzReader checks for the mark that ends a stream, since the decoder takes some cuts for the end.
type xzReader struct {
	unpacked io.Reader
	packed   io.Reader
	tail     []byte // the last bytes that were read, without the padding of zeros
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func newXZReader(packed io.Reader) (r *xzReader, err error) {
	r = &xzReader{packed: packed}
	r.unpacked, err = xz.NewReader(bufio.NewReaderSize(readerFunc(r.readPacked), bufferSize))
	return r, err
}

func (r *xzReader) readPacked(p []byte) (int, error) {
	n, err := r.packed.Read(p)
	last := bytes.TrimRight(p[:n], "\x00")
	r.tail = append(r.tail[max(len(r.tail)-2, 0):], last[max(len(last)-2, 0):]...)
	return n, err
}

func (r *xzReader) Read(p []byte) (int, error) {
	n, err := r.unpacked.Read(p)
	if err == io.EOF && !bytes.HasSuffix(r.tail, []byte("YZ")) {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}
