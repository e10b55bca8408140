package engine

import (
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

const (
	shortestRun = 200 * time.Millisecond
	slowRun     = time.Second
	usualRuns   = 7
	slowRuns    = 3
)

var timeitFlag = regexp.MustCompile(`^\s*-([nr]) *([1-9]\d{0,8})\s`)

// timeit runs the code once as it is, which reports its errors and warms
// caches, and then in a loop whose output is dropped.
func (e *Engine) timeit(ctx context.Context, s step, front Front) ([]any, error) {
	code, loops, runs := withoutCounts(s.code)
	last, ok := lastStatement(code)
	if !ok {
		return nil, fmt.Errorf("%s needs statements to run, after any -n LOOPS and -r RUNS; put declarations and commands in another cell", s.command)
	}
	values, err := e.runGo(ctx, code, front)
	if err != nil {
		return nil, err
	}
	if len(values) == 1 { // in a loop, a value must be used
		code = code[:last] + "_ = " + code[last:]
	}
	loop := func(n int) time.Duration {
		began := time.Now()
		if err == nil {
			_, err = e.runGo(ctx, fmt.Sprintf("for range %d { %s\n}", n, code), Front{Stdout: io.Discard, Stderr: io.Discard, Show: func(any) {}})
		}
		return time.Since(began)
	}
	compiling := min(loop(0), loop(0), loop(0))
	measure := func(n int) time.Duration { return max(loop(n)-compiling, 0) }

	var times []time.Duration
	if loops > 0 {
		times = append(times, measure(loops))
	}
	for n := 1; times == nil; {
		if took := measure(n); took >= shortestRun || err != nil {
			loops, times = n, append(times, took)
		} else {
			n *= int(min(1+shortestRun/max(took, 1), 10))
		}
	}
	if runs == 0 && times[0] >= slowRun {
		runs = slowRuns
	} else if runs == 0 {
		runs = usualRuns
	}
	for len(times) < runs && err == nil {
		times = append(times, measure(loops))
	}
	if err == nil {
		fmt.Fprintln(front.Stdout, timing(times, loops))
	}
	return nil, err
}

// withoutCounts blanks the flags at the start of code. A count that is not given is 0.
func withoutCounts(code string) (rest string, loops, runs int) {
	for at := timeitFlag.FindStringSubmatchIndex(code); at != nil; at = timeitFlag.FindStringSubmatchIndex(code) {
		count, _ := strconv.Atoi(code[at[4]:at[5]])
		if code[at[2]] == 'n' {
			loops = count
		} else {
			runs = count
		}
		from := at[2] - 1
		code = code[:from] + strings.Repeat(" ", at[5]-from) + code[at[5]:]
	}
	return code, loops, runs
}

// lastStatement finds where the last of the statements in code starts.
func lastStatement(code string) (offset int, ok bool) {
	const head = "func() {"
	files := token.NewFileSet()
	parsed, err := parser.ParseExprFrom(files, "", head+code+"\n}", parser.SkipObjectResolution)
	function, ok := parsed.(*ast.FuncLit)
	if err != nil || !ok || len(function.Body.List) == 0 {
		return 0, false
	}
	return files.Position(function.Body.List[len(function.Body.List)-1].Pos()).Offset - len(head), true
}

func timing(times []time.Duration, loops int) string {
	var mean, variance float64
	for _, t := range times {
		mean += float64(t) / float64(loops*len(times))
	}
	for _, t := range times {
		variance += math.Pow(float64(t)/float64(loops)-mean, 2) / float64(len(times))
	}
	return fmt.Sprintf("%s ± %s per loop (mean ± standard deviation of %s, %s each)",
		nanoseconds(mean), nanoseconds(math.Sqrt(variance)), phrase.Count(len(times), "run"), phrase.Count(loops, "loop"))
}

func nanoseconds(n float64) string {
	if n < 100 {
		return strconv.FormatFloat(n, 'f', 1, 64) + "ns"
	}
	return rounded(time.Duration(n)).String()
}
