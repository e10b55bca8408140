package display

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"reflect"
	"sync"
	"syscall"
	"time"
)

// patience bounds each wait for GoNB, so that a cell cannot hang on it.
const patience = 20 * time.Second

// drainPause stands in for a wait where the system cannot say what is unread.
const drainPause = 50 * time.Millisecond

// GoNB reads one gob stream, in which no type may be defined twice. A cell
// that also uses gonbui has two encoders on that stream, so the message shares
// no type with gonbui's: mimeData is not a plain map[string]any, and the
// fields that would stay empty are left out.
type (
	gonbMessage struct{ Data mimeData }
	mimeData    map[string]any
)

// gonbPipe is the FIFO on which GoNB takes a cell's rich output. It is opened
// once, because GoNB stops reading when the last writer closes it.
type gonbPipe struct {
	mu      sync.Mutex
	file    *os.File
	encoder *gob.Encoder
	fences  int
	failure error // a broken gob stream cannot be resumed
}

var gonb = new(gonbPipe)

// send returns when GoNB has published the bundle.
func (p *gonbPipe) send(path string, bundle map[string]any) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.failure == nil && p.file == nil {
		p.file, p.failure = openFIFO(path)
		p.encoder = gob.NewEncoder(p.file)
	}
	if p.failure == nil {
		p.failure = p.write(bundle)
	}
	return p.failure
}

// write outlasts GoNB's handling of the message, since GoNB drops whatever it
// has not published when the cell's process ends. An empty pipe shows only that
// the message was read. GoNB reads again once it has published, so a fence that
// is written afterwards and is read too shows that the output is safe.
func (p *gonbPipe) write(bundle map[string]any) error {
	_ = p.file.SetWriteDeadline(time.Now().Add(patience)) // not every system has deadlines on a FIFO
	if err := p.encoder.Encode(gonbMessage{bundle}); err != nil {
		return err
	}
	if err := awaitDrained(p.file); err != nil {
		return err
	}
	p.fences++
	fence, err := typeDefinition(p.fences)
	if err != nil {
		return err
	}
	if _, err := p.file.Write(fence); err != nil {
		return err
	}
	return awaitDrained(p.file)
}

// typeDefinition is the gob definition of an array type, a different one for
// each length. A decoder consumes it without yielding a value.
func typeDefinition(length int) ([]byte, error) {
	var stream bytes.Buffer
	encoder := gob.NewEncoder(&stream)
	array := reflect.Zero(reflect.ArrayOf(length, reflect.TypeFor[bool]()))
	if err := encoder.EncodeValue(array); err != nil {
		return nil, err
	}
	withDefinition := stream.Len()
	if err := encoder.EncodeValue(array); err != nil {
		return nil, err
	}
	valueAlone := stream.Len() - withDefinition
	return stream.Bytes()[:withDefinition-valueAlone], nil
}

// openFIFO gives up where a blocking open would wait for ever for a reader.
func openFIFO(path string) (*os.File, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if info.Mode()&fs.ModeNamedPipe == 0 {
		return nil, fmt.Errorf("GONB_PIPE names %s, which is not a pipe", path)
	}
	for deadline := time.Now().Add(patience); ; time.Sleep(5 * time.Millisecond) {
		probe, err := os.OpenFile(path, os.O_WRONLY|syscall.O_NONBLOCK, 0)
		if errors.Is(err, syscall.ENXIO) && time.Now().Before(deadline) {
			continue
		} else if err != nil {
			return nil, err
		}
		// Go cannot wait on a non-blocking FIFO on every system.
		defer probe.Close()
		return os.OpenFile(path, os.O_WRONLY, 0)
	}
}
