package ipccheck

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
)

const continuation = 0xffffffff

var errNoEnd = errors.New("its end is missing")

// File checks the footer of an IPC file, and each message that it points to.
// It returns the file to give Arrow's reader, and fills in wide.
func File(file *io.SectionReader, wide Wide) (*io.SectionReader, error) {
	var end [10]byte
	if _, err := file.ReadAt(end[:], file.Size()-10); err != nil || string(end[4:]) != "ARROW1" {
		return nil, errNoEnd
	}
	size := int64(binary.LittleEndian.Uint32(end[:]))
	if size > min(file.Size()-10, largestMetadata) {
		return nil, errMetadata
	}
	footer := make([]byte, size)
	if _, err := file.ReadAt(footer, file.Size()-10-size); err != nil {
		return nil, err
	}
	var starts []int64
	err := walk(footer, wide, func(b *buffer, root int) {
		b.schema(b.child(root, footerSchema))
		b.vector(root, footerMetadata, 4)
		for _, block := range append(b.vector(root, footerDictionaries, 24), b.vector(root, footerBatches, 24)...) {
			starts = append(starts, b.long(block))
		}
	})
	for i := 0; i < len(starts) && err == nil; i++ {
		_, _, err = readMessage(io.NewSectionReader(file, starts[i], file.Size()), Wide{})
	}
	return io.NewSectionReader(overlay{file, file.Size() - 10 - size, footer}, 0, file.Size()), err
}

// readMessage returns the checked bytes before a message's body, or io.EOF with the end mark.
func readMessage(r io.Reader, wide Wide) (head []byte, bodySize int64, err error) {
	var read bytes.Buffer
	size := uint32(continuation)
	for read.Len() < 8 && size == continuation { // older writers leave the first word out
		if _, err := io.CopyN(&read, r, 4); err != nil {
			return nil, 0, cutShort(err)
		}
		size = binary.LittleEndian.Uint32(read.Bytes()[read.Len()-4:])
	}
	switch {
	case size == 0:
		return read.Bytes(), 0, io.EOF
	case size > largestMetadata:
		return nil, 0, errMetadata
	}
	if _, err := io.CopyN(&read, r, int64(size)); err != nil {
		return nil, 0, cutShort(err)
	}
	if bodySize, err = checkMessage(read.Bytes()[read.Len()-int(size):], wide); err != nil {
		return nil, 0, err
	}
	return read.Bytes(), bodySize, nil
}

func cutShort(err error) error {
	if errors.Is(err, io.EOF) {
		return errNoEnd
	}
	return err
}

// Stream passes an IPC stream on, checking each message. It demands the end
// mark, without which a stream cut between two batches would be valid.
// It fills in wide as the schema passes.
func Stream(r io.Reader, wide Wide) io.Reader { return &stream{r: r, wide: wide} }

type stream struct {
	r    io.Reader
	wide Wide
	head []byte
	body int64
	err  error
}

// nextMessage holds back the head of a large body until an eighth of that has
// come, since Arrow's reader allocates at once whatever size the head claims.
func (s *stream) nextMessage() {
	if s.head, s.body, s.err = readMessage(s.r, s.wide); s.body > 1<<24 {
		read := bytes.NewBuffer(s.head)
		if _, err := io.CopyN(read, s.r, s.body/8); err != nil {
			s.head, s.body, s.err = nil, 0, cutShort(err)
			return
		}
		s.head, s.body = read.Bytes(), s.body-s.body/8
	}
}

func (s *stream) Read(p []byte) (int, error) {
	if len(s.head) == 0 && s.body <= 0 && s.err == nil {
		s.nextMessage()
	}
	if len(s.head) > 0 {
		n := copy(p, s.head)
		s.head = s.head[n:]
		return n, nil
	}
	if s.err != nil {
		return 0, s.err
	}
	n, err := s.r.Read(p[:min(int64(len(p)), s.body)])
	s.body -= int64(n)
	return n, cutShort(err)
}
