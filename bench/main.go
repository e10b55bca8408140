// Command bench times Edgewise beside its peers, checks each answer against
// theirs, and prints Markdown tables. Run it from the root of the checkout, with
// make bench. docs/performance.md describes what it measures.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"
)

type config struct {
	works, graphs, peers selection
	scale, largeScale    int
	timeout              time.Duration
	cache, gap           string
	python, edgewise     string
	facebook, script     string
	profiles             string
}

// selection is a flag that chooses among names. Unset, it chooses all.
type selection struct{ known, chosen []string }

func (s *selection) String() string { return strings.Join(s.chosen, ",") }

func (s *selection) Set(list string) error {
	s.chosen = strings.Split(list, ",")
	for _, name := range s.chosen {
		if !slices.Contains(s.known, name) {
			return fmt.Errorf("%q is not one of %s", name, strings.Join(s.known, ", "))
		}
	}
	return nil
}

func (s *selection) has(names ...string) bool {
	return s.chosen == nil || slices.ContainsFunc(names, func(name string) bool { return slices.Contains(s.chosen, name) })
}

func parseFlags(args []string) (*config, error) {
	c := &config{gap: os.Getenv("GAPBS_DIR"), python: ".venv/bin/python", edgewise: "bin/edgewise", script: "bench/peers.py"}
	c.works.known = []string{"kernels", "others", "loading", "text", "parquet", "memory"}
	for _, w := range works {
		c.works.known = append(c.works.known, w.name)
	}
	c.graphs.known = []string{"kronecker", "uniform", "grid", "facebook", "large"}
	c.peers.known = []string{"gap", "networkit", "igraph", "rustworkx", "networkx", "gonum"}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	for name, s := range map[string]*selection{"work": &c.works, "graphs": &c.graphs, "peers": &c.peers} {
		flags.Var(s, name, "a comma-separated `list` from: "+strings.Join(s.known, ", ")+" (default all)")
	}
	flags.IntVar(&c.scale, "scale", 20, "the generated graphs have about 2^scale vertices")
	flags.IntVar(&c.largeScale, "large-scale", 23, "the scale of the large Kronecker graph")
	flags.DurationVar(&c.timeout, "timeout", 25*time.Second, "when to stop a call of a Python peer, if that settles the target")
	flags.StringVar(&c.cache, "cache", ".cache/bench", "the `folder` that keeps the graphs between runs")
	flags.StringVar(&c.profiles, "profiles", "", "a `folder` for a CPU profile of each algorithm's later calls, to read with go tool pprof")
	flags.StringVar(&c.facebook, "facebook", "../shared/data/real/facebook/facebook_edges.csv", "the Facebook page graph's `file`")
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	if !c.peers.has("gap") {
		c.gap = ""
	}
	if flags.NArg() > 0 {
		fmt.Fprintf(flags.Output(), "unexpected argument %q: choose rows with -work and -graphs\n", flags.Arg(0))
		return nil, errors.ErrUnsupported
	}
	return c, nil
}

func main() {
	var err error
	if len(os.Args) == 4 && os.Args[1] == loadCommand {
		err = loadAndReport(os.Args[2], os.Args[3] == "undirected")
	} else if c, usage := parseFlags(os.Args[1:]); errors.Is(usage, flag.ErrHelp) {
		return
	} else if usage != nil {
		os.Exit(2)
	} else {
		err = c.run(os.Stdout)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// run measures everything chosen. What was measured before a failure is still printed.
func (c *config) run(out io.Writer) (err error) {
	r := &report{started: time.Now()}
	defer func() { err = errors.Join(err, r.write(out)) }()
	for _, d := range c.datasets() {
		if err := d.prepare(); errors.Is(err, os.ErrNotExist) && d.kind == "facebook" {
			r.notes = append(r.notes, "The Facebook graph was left out: name its file with -facebook.")
			continue
		} else if err != nil {
			return fmt.Errorf("%s: %w", d.name, err)
		}
		r.datasets = append(r.datasets, d)
		for _, measure := range []func(*dataset, *report) error{c.measureWorks, c.measureLoading} {
			if err := measure(d, r); err != nil {
				return fmt.Errorf("%s: %w", d.name, err)
			}
		}
		d.edges = nil
	}
	return nil
}
