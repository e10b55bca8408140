// Package wire carries Jupyter messages over ZeroMQ.
//
// It uses zmq4 for single connections only. The sockets of zmq4 let one
// stalled peer block the others, and lose what is queued when they close.
package wire

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"
)

// ProtocolVersion is the version of the Jupyter protocol that is spoken.
const ProtocolVersion = "5.3"

var delimiter = []byte("<IDS|MSG>")

// Request is a message from a client.
type Request struct {
	Type     string
	Content  json.RawMessage
	Metadata json.RawMessage
	From     *Peer
	// TooLarge marks a request that has lost its content, and can only be refused.
	TooLarge bool
	header   json.RawMessage
	route    [][]byte
}

// Codec signs and verifies messages. With an empty key it does neither.
type Codec struct {
	key     []byte
	session string
	seen    signatures
}

// NewCodec returns a codec for the key of a connection file.
func NewCodec(key string) *Codec {
	return &Codec{key: []byte(key), session: rand.Text()}
}

func (c *Codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(sha256.New, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return signatureOf(mac)
}

// Decode verifies and parses the frames that a peer sent.
func (c *Codec) Decode(from *Peer, frames [][]byte) (*Request, error) {
	at := delimiterIn(frames)
	if at < 0 || len(frames) < at+6 {
		return nil, errors.New("frames are missing")
	}
	signature, parts := frames[at+1], frames[at+2:at+6]
	if err := c.verify(from, signature, parts); err != nil {
		return nil, err
	}
	var header struct {
		Type string `json:"msg_type"`
	}
	if err := json.Unmarshal(parts[0], &header); err != nil {
		return nil, fmt.Errorf("the header is malformed: %w", err)
	}
	return &Request{Type: header.Type, Content: parts[3], Metadata: parts[2], From: from, TooLarge: from.cutOff != nil, header: parts[0], route: frames[:at]}, nil
}

func (c *Codec) verify(from *Peer, signature []byte, parts [][]byte) error {
	right := from.cutOff
	if right == nil {
		right = c.sign(parts)
	}
	switch {
	case len(c.key) == 0:
	case !hmac.Equal(signature, right):
		return errors.New("the signature is wrong")
	case !c.seen.add(signature):
		return errors.New("it repeats an earlier one")
	}
	return nil
}

// Reply gives the frames of an answer to request.
func (c *Codec) Reply(request *Request, kind string, content any) [][]byte {
	return c.encode(request.route, request.header, kind, content, struct{}{})
}

// Broadcast gives the frames of a message for all clients. parent may be nil.
func (c *Codec) Broadcast(parent *Request, kind string, content any) [][]byte {
	return c.BroadcastWith(parent, kind, content, struct{}{})
}

// BroadcastWith is [Codec.Broadcast] with metadata.
func (c *Codec) BroadcastWith(parent *Request, kind string, content, metadata any) [][]byte {
	header := []byte("{}")
	if parent != nil {
		header = parent.header
	}
	return c.encode([][]byte{[]byte(kind)}, header, kind, content, metadata)
}

func (c *Codec) encode(route [][]byte, parent []byte, kind string, content, metadata any) [][]byte {
	header := marshal(map[string]string{
		"msg_id":   rand.Text(),
		"msg_type": kind,
		"session":  c.session,
		"username": "kernel",
		"date":     time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
		"version":  ProtocolVersion,
	})
	parts := [][]byte{header, parent, marshal(metadata), marshal(content)}
	return slices.Concat(route, [][]byte{delimiter, c.sign(parts)}, parts)
}

// marshal is given only strings, numbers, and maps and slices of them, so it cannot fail.
func marshal(content any) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(content); err != nil {
		panic(err)
	}
	return bytes.TrimSuffix(out.Bytes(), []byte("\n"))
}
