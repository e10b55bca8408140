package main

import (
	"bufio"
	_ "embed"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/grb"
)

//go:embed suitesparse.py
var script string

// peer is a Python process that runs SuiteSparse. A request is a line, and an
// array is its length followed by its items, in the machine's byte order.
type peer struct {
	command *exec.Cmd
	in      io.WriteCloser
	out     *bufio.Reader
	version string
	err     error // the first that the pipes gave
}

func startPeer(python string, threads int) (*peer, error) {
	p := &peer{command: exec.Command(python, "-c", script, strconv.Itoa(threads))}
	p.command.Stderr = os.Stderr
	out, err := p.command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if p.in, err = p.command.StdinPipe(); err != nil {
		return nil, err
	}
	if err := p.command.Start(); err != nil {
		return nil, fmt.Errorf("%w: run `make venv`, or name an interpreter with -python", err)
	}
	p.out = bufio.NewReader(out)
	p.version = p.line()
	return p, p.err
}

func (p *peer) stop() {
	p.in.Close()
	_ = p.command.Wait() // a failure has already shown as a missing answer
}

func (p *peer) note(err error) {
	if p.err == nil && err != nil {
		p.err = fmt.Errorf("SuiteSparse did not answer: %w", err)
	}
}

func (p *peer) ask(request string) {
	_, err := fmt.Fprintln(p.in, request)
	p.note(err)
}

func (p *peer) line() string {
	text, err := p.out.ReadString('\n')
	p.note(err)
	return strings.TrimSpace(text)
}

func send[T uint32 | float64](p *peer, items []T) {
	p.note(binary.Write(p.in, binary.NativeEndian, int64(len(items))))
	p.note(binary.Write(p.in, binary.NativeEndian, items))
}

func receive[T uint32 | float64](p *peer) []T {
	var count int64
	p.note(binary.Read(p.out, binary.NativeEndian, &count))
	items := make([]T, count)
	p.note(binary.Read(p.out, binary.NativeEndian, items))
	return items
}

func (p *peer) load(g *csr.Graph, in *input) error {
	var order []uint32
	for _, u := range in.byDegree {
		order = append(order, uint32(u))
	}
	p.ask("load")
	send(p, []float64{float64(in.source), batchStep, damping, rankSteps})
	send(p, g.Offsets().Narrow)
	send(p, g.Targets())
	send(p, g.Weights())
	send(p, order)
	p.line()
	return p.err
}

func (p *peer) time(work string) (float64, error) {
	p.ask(work)
	seconds := p.line()
	if p.err != nil {
		return 0, p.err
	}
	return strconv.ParseFloat(seconds, 64)
}

// verify compares every entry with those of the peer's last result.
func (p *peer) verify(result grb.Operand, tolerance float64) error {
	p.ask("result")
	rows, cols, values := receive[uint32](p), receive[uint32](p), receive[float64](p)
	if p.err != nil {
		return p.err
	}
	count := 0
	for at, got := range grb.Transform(result, grb.Times.Right(1.0)).Floats() {
		if count == len(values) {
			return fmt.Errorf("we have more entries than SuiteSparse's %d", count)
		}
		wantAt, want := [2]int{int(rows[count]), int(cols[count])}, values[count]
		if near := math.Abs(got-want) <= tolerance*math.Abs(want); at != wantAt || !near {
			return fmt.Errorf("we have %v at %v where SuiteSparse has %v at %v", got, at, want, wantAt)
		}
		count++
	}
	if count < len(values) {
		return fmt.Errorf("we have %d entries and SuiteSparse has %d", count, len(values))
	}
	return nil
}
