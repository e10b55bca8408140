package wire

import (
	"bufio"
	"encoding/binary"
	"errors"
	"net"
)

const (
	maxMessageBytes  = 64 << 20
	maxMessageFrames = 1024

	greetingBytes = 64
	flagMore      = 1
	flagLong      = 2
	flagCommand   = 4
)

var errTooLarge = errors.New("the message is too large")

// link is the connection as zmq4 sees it. It buffers both ways, and checks
// each frame's stated size before zmq4 allocates that much.
type link struct {
	net.Conn
	in  *bufio.Reader
	out *bufio.Writer // nil during the handshake, which is not buffered

	unread        uint64 // of the current frame
	bytes, frames uint64 // of the current message
}

func newLink(conn net.Conn) *link {
	return &link{Conn: conn, in: bufio.NewReader(conn), unread: greetingBytes}
}

func (l *link) Write(p []byte) (int, error) {
	if l.out == nil {
		return l.Conn.Write(p)
	}
	return l.out.Write(p)
}

func (l *link) Read(p []byte) (int, error) {
	for l.unread == 0 {
		if err := l.nextFrame(); err != nil {
			return 0, err
		}
	}
	n, err := l.in.Read(p[:min(uint64(len(p)), l.unread)])
	l.unread -= uint64(n)
	return n, err
}

func (l *link) nextFrame() error {
	header, err := l.in.Peek(2)
	if err != nil {
		return err
	}
	flags, size := header[0], uint64(header[1])
	if flags&flagLong != 0 {
		if header, err = l.in.Peek(9); err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(header[1:])
	}
	if size > maxMessageBytes-l.bytes || l.frames == maxMessageFrames {
		return errTooLarge
	}
	l.bytes, l.frames = l.bytes+size, l.frames+1
	if flags&flagMore == 0 {
		l.bytes, l.frames = 0, 0
	}
	if flags&flagCommand != 0 && l.out != nil {
		// ZMTP 3.0 needs no command after the handshake, and zmq4 would
		// answer a ping in the middle of another goroutine's message.
		_, err = l.in.Discard(len(header) + int(size))
		return err
	}
	l.unread = uint64(len(header)) + size
	return nil
}
