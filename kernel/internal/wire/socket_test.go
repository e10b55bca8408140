package wire

import (
	"bytes"
	"errors"
	"net"
	"testing"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// echoing returns a socket that sends each message back, and a client of it.
func echoing(t *testing.T, received chan<- struct{}) (*Socket, *zmq4.Conn) {
	socket, err := Connection{IP: "127.0.0.1"}.Router(0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(socket.Close)
	go socket.Serve(func(from *Peer, frames [][]byte) {
		from.Send(frames)
		received <- struct{}{}
	})
	conn, err := net.Dial("tcp", socket.listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { conn.Close() })
	client, err := zmq4.Open(conn, null.Security(), zmq4.Dealer, nil, false, nil)
	if err != nil {
		t.Fatal(err)
	}
	return socket, client
}

func TestAMessageOverTheLimitIsCutOffAndTheNextArrives(t *testing.T) {
	_, client := echoing(t, make(chan struct{}, 2))
	large := zmq4.NewMsgFrom(delimiter, nil, []byte("header"), nil, nil, make([]byte, maxMessageBytes), []byte("buffer"))
	if err := errors.Join(client.SendMsg(large), client.SendMsg(zmq4.NewMsgString("next"))); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"<IDS|MSG>,,header,,,", "next"} {
		if echo, err := client.RecvMsg(); err != nil || string(bytes.Join(echo.Frames, []byte(","))) != want {
			t.Errorf("got %d frames and %v, want %s", len(echo.Frames), err, want)
		}
	}
}

func TestCloseSendsWhatIsQueued(t *testing.T) {
	received := make(chan struct{})
	socket, client := echoing(t, received)
	long := bytes.Repeat([]byte("x"), 1000)
	if err := errors.Join(client.SendCmd(zmq4.CmdPing, []byte{0, 0}), client.SendMsg(zmq4.NewMsgFrom(nil, long))); err != nil {
		t.Fatal(err)
	}
	<-received
	socket.Close()
	if echo, err := client.RecvMsg(); err != nil || len(echo.Frames) != 2 || !bytes.Equal(echo.Frames[1], long) {
		t.Errorf("got %d frames and %v", len(echo.Frames), err)
	}
}
