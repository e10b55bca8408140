package wire

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"net"
)

const (
	maxHandshakeBytes = 64 << 10

	greetingBytes = 64
	flagMore      = 1
	flagLong      = 2
	flagCommand   = 4
)

var errTooLarge = errors.New("the frame is too large")

// link is the connection as zmq4 sees it, buffered both ways. zmq4 allocates a
// frame at the size that the peer states, so it reads only the handshake.
type link struct {
	net.Conn
	in  *bufio.Reader
	out *bufio.Writer // nil during the handshake, which is not buffered

	unread int64 // of the frame that zmq4 is reading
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
	if l.unread == 0 {
		next, err := l.peekFrame()
		if err != nil {
			return 0, err
		}
		if next.size > maxHandshakeBytes {
			return 0, errTooLarge
		}
		l.unread = int64(next.headerBytes) + next.size
	}
	n, err := l.in.Read(p[:min(int64(len(p)), l.unread)])
	l.unread -= int64(n)
	return n, err
}

type frame struct {
	flags       byte
	headerBytes int
	size        int64
}

func (l *link) peekFrame() (frame, error) {
	header, err := l.in.Peek(2)
	if err != nil {
		return frame{}, err
	}
	if header[0]&flagLong == 0 {
		return frame{header[0], len(header), int64(header[1])}, nil
	}
	if header, err = l.in.Peek(9); err != nil {
		return frame{}, err
	}
	size := binary.BigEndian.Uint64(header[1:])
	if size > math.MaxInt64 {
		return frame{}, errTooLarge
	}
	return frame{header[0], len(header), int64(size)}, nil
}

// nextFrame leaves the link at the body of the next frame of a message. It
// skips commands, of which ZMTP 3.0 needs none after the handshake.
func (l *link) nextFrame() (frame, error) {
	for {
		next, err := l.peekFrame()
		if err != nil {
			return next, err
		}
		if _, err := l.in.Discard(next.headerBytes); err != nil || next.flags&flagCommand == 0 {
			return next, err
		}
		if _, err := io.CopyN(io.Discard, l.in, next.size); err != nil {
			return next, err
		}
	}
}
