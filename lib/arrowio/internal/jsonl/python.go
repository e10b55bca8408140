package jsonl

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

// jsonInfinity is a JSON number too large for a float.
const jsonInfinity = "1e999"

var pythonWords = [][2]string{{"NaN", " null "}, {"Infinity", " " + jsonInfinity + " "}, {"-Infinity", " -" + jsonInfinity + " "}}

// strictJSON turns the bare NaN and Infinity that Python writes into valid JSON.
type strictJSON struct {
	from              *bufio.Reader
	pending           string
	inString, escaped bool
}

func (s *strictJSON) Read(p []byte) (n int, err error) {
	for ; n < len(p); n++ {
		if s.pending != "" {
			p[n], s.pending = s.pending[0], s.pending[1:]
			continue
		}
		if p[n], err = s.from.ReadByte(); err != nil {
			break
		}
		switch c := p[n]; {
		case s.escaped:
			s.escaped = false
		case c == '"':
			s.inString = !s.inString
		case s.inString:
			s.escaped = c == '\\'
		case c == 'N' || c == 'I' || c == '-':
			if p[n], err = s.replace(c); err != nil {
				return n + 1, err
			}
		}
	}
	return n, err
}

// replace returns the byte to give for c, which may start one of Python's words.
func (s *strictJSON) replace(c byte) (byte, error) {
	for _, word := range pythonWords {
		if word[0][0] != c {
			continue
		}
		rest := word[0][1:]
		next, err := s.from.Peek(len(rest))
		if bytes.Equal(next, []byte(rest)) {
			s.pending = word[1][1:]
			_, err = s.from.Discard(len(rest))
			return word[1][0], err
		}
		if !errors.Is(err, io.EOF) { // the end is met again after the bytes that are left
			return c, err
		}
	}
	return c, nil
}
