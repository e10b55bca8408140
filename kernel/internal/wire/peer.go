package wire

import (
	"bufio"
	"fmt"
	"net"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

const (
	handshakeTime = 30 * time.Second
	// A peer that lets this much pile up is cut off. ZeroMQ clients reconnect.
	maxQueuedBytes = 256 << 20
)

// Peer is one client's connection to a socket. It has a queue of its own, so
// sending never waits.
type Peer struct {
	identity string
	link     *link
	conn     *zmq4.Conn
	written  chan struct{} // closed when the writer has ended

	subscribed bool // guarded by the socket
	// cutOff is the right signature of the message being received, if that was too large to keep.
	cutOff []byte

	mu      sync.Mutex
	changed sync.Cond
	queue   [][][]byte
	queued  int
	closing bool
}

func handshake(conn net.Conn, kind zmq4.SocketType) (p *Peer, err error) {
	defer func() {
		// zmq4 panics on malformed metadata and unknown socket types.
		if r := recover(); r != nil {
			err = fmt.Errorf("malformed handshake: %v", r)
		}
	}()
	p = &Peer{link: newLink(conn), written: make(chan struct{})}
	p.changed.L = &p.mu
	_ = conn.SetDeadline(time.Now().Add(handshakeTime))
	if p.conn, err = zmq4.Open(p.link, null.Security(), kind, nil, true, nil); err != nil {
		return nil, err
	}
	_ = conn.SetDeadline(time.Time{})
	p.identity = p.conn.Peer.Meta["Identity"]
	p.link.out = bufio.NewWriterSize(conn, 64<<10)
	go p.write()
	return p, nil
}

// Send queues a message.
func (p *Peer) Send(frames [][]byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closing {
		return
	}
	if p.queued > maxQueuedBytes {
		p.queue, p.closing = nil, true
		_ = p.link.Close()
	} else {
		p.queue = append(p.queue, frames)
		p.queued += size(frames)
	}
	p.changed.Signal()
}

func size(frames [][]byte) (bytes int) {
	for _, frame := range frames {
		bytes += len(frame)
	}
	return bytes
}

// take waits for queued messages. It returns none once the peer is closed.
func (p *Peer) take() [][][]byte {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.queue) == 0 && !p.closing {
		p.changed.Wait()
	}
	batch := p.queue
	p.queue, p.queued = nil, 0
	return batch
}

func (p *Peer) write() {
	defer close(p.written)
	defer p.link.Close()
	for batch := p.take(); len(batch) > 0; batch = p.take() {
		for _, frames := range batch {
			if p.conn.SendMsg(zmq4.NewMsgFrom(frames...)) != nil {
				return
			}
		}
		if p.link.out.Flush() != nil {
			return
		}
	}
}

// close sends what is queued, until the deadline, and hangs up.
func (p *Peer) close(deadline time.Time) {
	_ = p.link.SetWriteDeadline(deadline)
	p.mu.Lock()
	p.closing = true
	p.changed.Signal()
	p.mu.Unlock()
	<-p.written
}
