package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
)

func (c *config) measureLoading(d *dataset, r *report) error {
	for _, step := range []struct {
		name    string
		applies bool
		measure func(*dataset, *report) error
	}{
		{"text", d.isMain(), c.measureText},
		{"parquet", d.kind == "kronecker", c.measurePipelines},
		{"memory", d.kind != "facebook", c.measureMemory},
	} {
		if step.applies && c.works.has("loading", step.name) {
			if err := step.measure(d, r); err != nil {
				return fmt.Errorf("%s: %w", step.name, err)
			}
		}
	}
	return nil
}

// measureText times an edge list's way to an undirected graph, each time in a
// new process, as GAP's is.
func (c *config) measureText(d *dataset, r *report) error {
	path, err := d.file("edges.el", buffered(func(w *bufio.Writer) error {
		for _, e := range d.edges {
			fmt.Fprintln(w, e.u, e.v)
		}
		return nil
	}))
	if err != nil {
		return err
	}
	row := &row{work: "text to graph", group: "loading", data: d, target: 2}
	row.later, err = best(2*runBudget, func() (float64, error) {
		l, err := loadInChild(d, path, undirected)
		row.first = cmp.Or(row.first, l.Seconds)
		return l.Seconds, err
	})
	if err != nil {
		return err
	}
	if c.gap != "" {
		o := outcome{peer: "gap"}
		o.seconds, err = best(2*runBudget, func() (float64, error) {
			out, err := output(context.Background(), filepath.Join(c.gap, "bfs"), "-s", "-f", path, "-n", "1")
			o.differs = sameNumbers("edges", []float64{float64(d.m)}, numbersIn(out, `(\d+) undirected edges`))
			return sum(numbersIn(out, `^(?:Read|Build) Time: +(\S+)`)), err
		})
		if row.peers = []outcome{o}; err != nil {
			return err
		}
	}
	r.add(row)
	return nil
}

// parquetFile has pyarrow write the edges, with its defaults.
func (c *config) parquetFile(d *dataset, ids string) (string, error) {
	return d.file(ids+".parquet", func(path string) error {
		edges, err := d.edgeFile()
		if err == nil {
			_, err = output(context.Background(), c.python, c.script, "parquet", edges, path, ids)
		}
		return err
	})
}

// measurePipelines times whole processes that print a Parquet file's top ten.
func (c *config) measurePipelines(d *dataset, r *report) error {
	for _, ids := range []string{"integer", "string"} {
		path, err := c.parquetFile(d, ids)
		if err != nil {
			return err
		}
		row := &row{work: "Parquet to top 10, " + ids + " ids", group: "loading", data: d, target: 3}
		var ours, theirs string
		row.later, err = best(2*runBudget, func() (float64, error) {
			t, err := seconds(func() (err error) {
				ours, err = output(context.Background(), c.edgewise, "exec", "-e", fmt.Sprintf(`lab.Write(os.Stdout, "csv", lab.Load(%q).PageRank().Top(10))`, path))
				return err
			})
			row.first = cmp.Or(row.first, t)
			return t, err
		})
		if err != nil {
			return err
		}
		for _, peer := range slices.DeleteFunc([]string{"networkit", "igraph"}, func(name string) bool { return !c.peers.has(name) }) {
			t, err := best(2*runBudget, func() (float64, error) {
				return seconds(func() (err error) {
					theirs, err = output(context.Background(), c.python, c.script, "pipeline", peer, path)
					return err
				})
			})
			if err != nil {
				return err
			}
			row.peers = append(row.peers, outcome{peer: "pyarrow + " + peer, seconds: t, differs: sameTopTen(ours, theirs)})
		}
		r.add(row)
	}
	return nil
}

func sameTopTen(ours, theirs string) error {
	const idAndRank = `^(?:user-)?(\d+),(\S+)$`
	here, there := numbersIn(ours, idAndRank), numbersIn(theirs, idAndRank)
	if len(here) != 20 || len(there) != 20 {
		return fmt.Errorf("%d rows here and %d there", len(here)/2, len(there)/2)
	}
	for i := 0; i < len(here); i += 2 {
		if here[i] != there[i] || !(math.Abs(here[i+1]-there[i+1]) < 1e-7) {
			return fmt.Errorf("place %d is %v here and %v there", i/2+1, here[i:i+2], there[i:i+2])
		}
	}
	return nil
}
