package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// gap is the folder that holds the GAP benchmark suite's binaries.
type gap string

var gapPrograms = map[string]string{"bfs": "bfs", "pagerank": "pr", "components": "cc", "sssp": "sssp", "betweenness": "bc", "triangles": "tc"}

// graphFile writes the job's graph in GAP's own binary form, which it loads fastest.
func (j *job) graphFile() (string, error) {
	c, name := j.graph.CSR(), "graph.sg"
	if c.Weighted() {
		name = "graph.wsg"
	}
	return j.data.file(name, buffered(func(w *bufio.Writer) error {
		putLong := func(x int) { putWords(w, uint32(x), uint32(uint64(x)>>32)) }
		err := w.WriteByte(0) // undirected
		putLong(c.NumSlots())
		putLong(c.NumVertices())
		for u := range c.NumVertices() + 1 {
			putLong(c.Offsets().At(u))
		}
		for slot, v := range c.Targets() {
			if putWords(w, v); c.Weighted() {
				putWords(w, uint32(c.Weights()[slot]))
			}
		}
		return err
	}))
}

func (g gap) run(j *job, flags string) (string, error) {
	path, err := j.graphFile()
	if err != nil {
		return "", err
	}
	return output(context.Background(), filepath.Join(string(g), gapPrograms[j.name]), append([]string{"-f", path}, strings.Fields(flags)...)...)
}

// numbersIn returns the numbers that a pattern's groups match, line by line.
func numbersIn(text, pattern string) (numbers []float64) {
	for _, match := range regexp.MustCompile("(?m)"+pattern).FindAllStringSubmatch(text, -1) {
		for _, group := range match[1:] {
			number, err := strconv.ParseFloat(group, 64)
			if err != nil {
				number = math.NaN()
			}
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// betweennessSources learns the four sources that GAP picks, since it cannot be given any.
func (g gap) betweennessSources(j *job) (sources []int, err error) {
	path, err := j.data.file("sources.txt", func(path string) error {
		out, err := g.run(j, "-n 1 -i 4 -l")
		return cmp.Or(err, os.WriteFile(path, []byte(out), 0o644))
	})
	if err != nil {
		return nil, err
	}
	log, err := os.ReadFile(path)
	for _, source := range numbersIn(string(log), `Source:? +(\d+)`) {
		sources = append(sources, int(source))
	}
	if err == nil && len(sources) != 4 {
		err = fmt.Errorf("%s names %d sources, not 4", path, len(sources))
	}
	return sources, err
}

// time returns the best of GAP's own trial times, and its analysis of a trial.
func (g gap) time(j *job, flags string, budget float64) (least float64, out string, err error) {
	least = math.Inf(1)
	for runs, spent := 0, 0.0; runs < mostRuns && spent < budget; {
		trials := 1
		if runs > 0 && j.name != "betweenness" { // whose later trials have other sources
			trials = min(mostRuns-runs, int(math.Ceil((budget-spent)/(least+1e-9))))
		}
		if out, err = g.run(j, fmt.Sprint(flags, " -a -n ", trials)); err != nil {
			return 0, "", err
		}
		times := numbersIn(out, `^Trial Time: +(\S+)`)
		if len(times) == 0 {
			return 0, "", fmt.Errorf("no time in its output:\n%s", out)
		}
		for _, t := range times {
			least, spent, runs = min(least, t), spent+t, runs+1
		}
	}
	return least, out, nil
}

// bestDelta tries the dataset's bucket widths, as GAP asks its users to.
func (g gap) bestDelta(j *job) (delta int, err error) {
	if len(j.data.deltas) == 1 {
		return j.data.deltas[0], nil
	}
	least := math.Inf(1)
	for _, candidate := range j.data.deltas {
		t, _, err := g.time(j, fmt.Sprint("-r ", j.arguments[0], " -d ", candidate), runBudget/4)
		if err != nil {
			return 0, err
		}
		if t < least {
			least, delta = t, candidate
		}
	}
	return delta, nil
}

func (g gap) measure(j *job) (*outcome, error) {
	o := &outcome{}
	flags := map[string]string{"pagerank": fmt.Sprint("-i 1000 -t ", tolerance), "betweenness": "-i 4"}[j.name]
	if j.name == "sssp" {
		delta, err := g.bestDelta(j)
		if err != nil {
			return nil, err
		}
		flags, o.remark = fmt.Sprint("-d ", delta), fmt.Sprint("delta ", delta)
	}
	var analysis string
	for _, argument := range j.arguments {
		all, count := flags, float64(len(j.arguments))
		if source, ok := argument.(int); ok {
			all += fmt.Sprint(" -r ", source)
		}
		t, out, err := g.time(j, all, runBudget/count)
		if err != nil {
			return nil, err
		}
		o.seconds, analysis = o.seconds+t/count, out
	}
	if j.name == "betweenness" && strings.Contains(analysis, "nan") {
		o.remark, o.proof, o.differs = "its scores overflow to NaN", "adds up to the distances", j.proveDependencies()
	} else {
		o.differs = j.agreeWithGAP(analysis)
	}
	return o, nil
}
