package eval

import (
	"io"
	"testing"
)

func BenchmarkCell(b *testing.B) {
	for _, cell := range []struct{ name, code string }{
		{"one line", "1 + 1"},
		{"chain of calls", "g.Degree().Top(3).NumRows()"},
		{"100000 steps of a loop", "sum := 0\nfor i := range 100000 { sum += i }"},
		{"100000 calls", "for i := range 100000 { double(i) }"},
		{"100000 map updates", "m := map[int]int{}\nfor i := range 100000 { m[i%100]++ }"},
	} {
		b.Run(cell.name, func(b *testing.B) {
			s, err := New()
			run := func(code string) {
				if err == nil {
					_, err = s.Run(b.Context(), code, Output{Stdout: io.Discard, Stderr: io.Discard})
				}
				if err != nil {
					b.Fatal(err)
				}
			}
			run("g := lab.Sample(`flights`)\nfunc double(n int) int { return 2 * n }")
			for b.Loop() {
				run(cell.code)
			}
		})
	}
}
