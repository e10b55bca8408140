package main

import (
	"cmp"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
)

// outcome is how one peer did at one piece of work.
type outcome struct {
	peer    string
	seconds float64
	stopped bool // at the time limit, which seconds holds
	remark  string
	proof   string // what was checked, if not that the answers agree
	differs error  // how its answer is not ours
}

// peers runs jobs on the other libraries.
type peers struct {
	*config
	server   *exec.Cmd // peers.py, once it is needed
	requests io.WriteCloser
	replies  *json.Decoder
}

// margin is how many seconds a peer may run beyond the time of a faster one.
const margin = 1

// namesFor lists who runs a job. Where GAP runs it, only the small graph gets the rest.
func (p *peers) namesFor(j *job) (names []string) {
	if j.group == "kernels" && p.gap != "" {
		names = append(names, "gap")
	}
	if j.data.kind == "facebook" || j.data.kind != "large" && names == nil {
		names = append(names, "networkit", "igraph", "rustworkx")
	}
	if j.data.kind == "facebook" {
		names = append(names, "networkx", "gonum")
	}
	return slices.DeleteFunc(names, func(name string) bool { return !p.peers.has(name) })
}

// measure gives each peer at least enough seconds to show whether a target is met.
func (p *peers) measure(j *job, enough float64) (outcomes []outcome, err error) {
	limit := max(p.timeout.Seconds(), enough)
	for _, name := range p.namesFor(j) {
		var o *outcome
		switch name {
		case "gap":
			o, err = gap(p.gap).measure(j)
		case "gonum":
			o, err = measureGonum(j)
		default:
			o, err = p.measurePython(name, j, limit)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if o != nil {
			o.peer = name
			outcomes = append(outcomes, *o)
			limit = min(limit, o.seconds+margin) // a peer beyond this is not the fastest
		}
	}
	return outcomes, nil
}

// judge compares a peer's answer with ours.
func (j *job) judge(seconds float64, theirs []float64) *outcome {
	o := &outcome{seconds: seconds}
	if len(theirs) != len(j.answer) {
		o.differs = fmt.Errorf("%d values for %d vertices", len(theirs), len(j.answer))
	} else {
		o.remark, o.differs = j.agree(j.data, j.answer, theirs)
	}
	return o
}

// measurePython returns nil if the peer does not offer the work.
func (p *peers) measurePython(name string, j *job, limit float64) (*outcome, error) {
	edges, err := j.data.edgeFile()
	if err := cmp.Or(err, p.start()); err != nil {
		return nil, err
	}
	answer := filepath.Join(j.data.dir, fmt.Sprint("answer-", os.Getpid()))
	defer os.Remove(answer)
	request := map[string]any{
		"peer": name, "work": j.name, "edges": edges, "form": j.form, "arguments": j.arguments,
		"runs": mostRuns, "budget": runBudget, "limit": limit, "answer": answer, "threads": runtime.GOMAXPROCS(0),
	}
	var reply struct {
		Seconds         float64
		Absent, Stopped bool
		Error           string
	}
	if err := cmp.Or(json.NewEncoder(p.requests).Encode(request), p.replies.Decode(&reply)); err != nil {
		return nil, fmt.Errorf("%s ended early (make bench installs what it needs): %w", p.script, err)
	}
	switch {
	case reply.Error != "":
		return nil, errors.New(reply.Error)
	case reply.Absent:
		return nil, nil
	case reply.Stopped:
		return &outcome{seconds: limit, stopped: true}, nil
	}
	data, err := os.ReadFile(answer)
	if err != nil {
		return nil, err
	}
	theirs := make([]float64, len(data)/8)
	_, err = binary.Decode(data, binary.LittleEndian, theirs)
	return j.judge(reply.Seconds, theirs), err
}

func (p *peers) start() error {
	if p.server != nil {
		return nil
	}
	server := command(context.Background(), p.python, p.script, "serve")
	server.Stderr = os.Stderr
	requests, err := server.StdinPipe()
	if err != nil {
		return err
	}
	replies, err := server.StdoutPipe()
	if err := cmp.Or(err, server.Start()); err != nil {
		return err
	}
	p.server, p.requests, p.replies = server, requests, json.NewDecoder(replies)
	return nil
}

func (p *peers) close() {
	if p.server != nil {
		_ = p.requests.Close()
		_ = p.server.Wait()
	}
}
