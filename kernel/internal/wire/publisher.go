package wire

import (
	"bytes"
	"slices"

	"github.com/go-zeromq/zmq4"
)

const maxHeldBytes = 16 << 20

// Publisher is the socket whose messages go to every client. What is
// published while nobody listens is held for the next to subscribe.
type Publisher struct {
	*Socket
	held      [][][]byte
	heldBytes int
}

// Publisher opens a port for subscribers.
func (c Connection) Publisher(port int) (*Publisher, error) {
	socket, err := c.open(port, zmq4.Pub)
	if err != nil {
		return nil, err
	}
	return &Publisher{Socket: socket}, nil
}

// Serve accepts subscribers until the socket is closed. Each gets all topics,
// since a ZeroMQ subscriber also filters for itself.
func (p *Publisher) Serve() {
	p.Socket.Serve(func(from *Peer, frames [][]byte) {
		if len(frames) != 1 || !bytes.HasPrefix(frames[0], []byte{1}) {
			return
		}
		p.mu.Lock()
		defer p.mu.Unlock()
		from.subscribed = true
		for _, message := range p.held {
			from.Send(message)
		}
		p.held, p.heldBytes = nil, 0
	})
}

// Publish queues a message for all subscribers.
func (p *Publisher) Publish(frames [][]byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !slices.ContainsFunc(p.peers, func(peer *Peer) bool { return peer.subscribed }) {
		p.hold(frames)
		return
	}
	for _, peer := range p.peers {
		if peer.subscribed {
			peer.Send(frames)
		}
	}
}

func (p *Publisher) hold(frames [][]byte) {
	p.held = append(p.held, frames)
	p.heldBytes += size(frames)
	for p.heldBytes > maxHeldBytes {
		p.heldBytes -= size(p.held[0])
		p.held[0], p.held = nil, p.held[1:]
	}
}
