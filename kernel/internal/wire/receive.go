package wire

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"io"
	"slices"
)

const (
	maxMessageBytes  = 64 << 20
	maxMessageFrames = 1024
	signedParts      = 4 // the header, the parent's header, the metadata and the content
)

// ErrTooLarge is the fault of a message whose end was not kept.
var ErrTooLarge = fmt.Errorf("the message has over %d MiB or %d frames; put large data in a file", maxMessageBytes>>20, maxMessageFrames)

// receive reads a message. Past the limits it keeps nothing but the signature
// that the message should have, so that its true sender can be told.
func (p *Peer) receive(key []byte) (frames [][]byte, err error) {
	p.cutOff = nil
	for room, more := int64(maxMessageBytes), true; more; {
		next, err := p.link.nextFrame()
		if err != nil {
			return nil, err
		}
		if next.size > room || len(frames) == maxMessageFrames {
			return p.skipRest(key, frames, next)
		}
		body := make([]byte, next.size)
		if _, err := io.ReadFull(p.link.in, body); err != nil {
			return nil, err
		}
		frames, room, more = append(frames, body), room-next.size, next.flags&flagMore != 0
	}
	return frames, nil
}

// skipRest reads on from the body of next. Signed parts that it skips are left empty.
func (p *Peer) skipRest(key []byte, frames [][]byte, next frame) (_ [][]byte, err error) {
	mac := hmac.New(sha256.New, key)
	start := delimiterIn(frames) + 2
	for _, part := range frames[min(start, len(frames)):min(start+signedParts, len(frames))] {
		mac.Write(part)
	}
	for {
		sink := io.Discard
		if len(frames) < start+signedParts {
			sink, frames = mac, append(frames, nil)
		}
		if _, err := io.CopyN(sink, p.link.in, next.size); err != nil {
			return nil, err
		}
		if next.flags&flagMore == 0 {
			p.cutOff = signatureOf(mac)
			return frames, nil
		}
		if next, err = p.link.nextFrame(); err != nil {
			return nil, err
		}
	}
}

func delimiterIn(frames [][]byte) int {
	return slices.IndexFunc(frames, func(frame []byte) bool { return bytes.Equal(frame, delimiter) })
}

func signatureOf(mac hash.Hash) []byte { return hex.AppendEncode(nil, mac.Sum(nil)) }
