package wire

import (
	"errors"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// Socket is a listening port and its connected peers.
type Socket struct {
	listener net.Listener
	kind     zmq4.SocketType
	key      []byte

	mu    sync.Mutex
	peers []*Peer
}

// Receiver is given each message, on a goroutine of the peer that sent it.
type Receiver func(from *Peer, frames [][]byte)

// Router opens a port for requests.
func (c Connection) Router(port int) (*Socket, error) {
	return c.open(port, zmq4.Router)
}

func (c Connection) open(port int, kind zmq4.SocketType) (*Socket, error) {
	listener, err := c.listen(port)
	if err != nil {
		return nil, err
	}
	return &Socket{listener: listener, kind: kind, key: []byte(c.Key)}, nil
}

// Serve accepts peers until the socket is closed.
func (s *Socket) Serve(receive Receiver) {
	for {
		conn, err := s.listener.Accept()
		switch {
		case err == nil:
			go s.read(conn, receive)
		case errors.Is(err, net.ErrClosed):
			return
		default: // out of file descriptors, for now
			time.Sleep(50 * time.Millisecond)
		}
	}
}

func (s *Socket) read(conn net.Conn, receive Receiver) {
	defer conn.Close()
	peer, err := handshake(conn, s.kind)
	if err != nil {
		return
	}
	s.mu.Lock()
	s.peers = append(s.peers, peer)
	s.mu.Unlock()
	for {
		frames, err := peer.receive(s.key)
		if err != nil {
			break
		}
		receive(peer, frames)
	}
	s.mu.Lock()
	s.peers = slices.DeleteFunc(s.peers, func(p *Peer) bool { return p == peer })
	s.mu.Unlock()
	peer.close(time.Now())
}

// SendTo sends to a peer, or to its newest connection if it has reconnected.
func (s *Socket) SendTo(peer *Peer, frames [][]byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, other := range s.peers {
		if peer.identity != "" && other.identity == peer.identity {
			peer = other
		}
	}
	peer.Send(frames)
}

// Reaches reports whether the client that is peer on another socket is connected to this one too.
func (s *Socket) Reaches(peer *Peer) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return peer.identity != "" && slices.ContainsFunc(s.peers, func(other *Peer) bool { return other.identity == peer.identity })
}

// Close stops listening, and gives queued messages a moment to leave.
func (s *Socket) Close() {
	_ = s.listener.Close()
	s.mu.Lock()
	peers := slices.Clone(s.peers)
	s.mu.Unlock()
	deadline := time.Now().Add(500 * time.Millisecond)
	for _, peer := range peers {
		peer.close(deadline)
	}
}
