package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/edgewise-graph/edgewise/lib/lab"
)

// loadCommand, as the first argument, makes this program load one file and report on it.
const loadCommand = "load-and-report"

// load is what one process measured of loading one file.
type load struct {
	Seconds float64
	Edges   int
	// Graph is the bytes that stay in use. Peak is the rise in resident memory,
	// or 0 where the system does not tell.
	Graph, Peak float64
}

type memoryRow struct {
	load
	data *dataset
	form string
}

func loadAndReport(path string, undirected bool) error {
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	heapBefore, residentBefore := heap(), 1024*systemNumber("/proc/self/status", "VmRSS")
	start := time.Now()
	g, err := lab.Load(path, lab.LoadOptions{Undirected: undirected})
	if err != nil {
		return err
	}
	l := load{Seconds: time.Since(start).Seconds(), Peak: 1024*systemNumber("/proc/self/status", "VmHWM") - residentBefore}
	l.Graph = heap() - heapBefore
	l.Edges = g.NumEdges()
	return json.NewEncoder(os.Stdout).Encode(l)
}

// systemNumber returns the number after a key in a file of /proc, or 0.
func systemNumber(path, key string) float64 {
	text, _ := os.ReadFile(path)
	return sum(numbersIn(string(text), "^"+key+`:\s+(\d+)`))
}

func loadInChild(d *dataset, path, form string) (l load, err error) {
	self, err := os.Executable()
	if err != nil {
		return l, err
	}
	out, err := output(context.Background(), self, loadCommand, path, form)
	if err != nil {
		return l, err
	}
	if err = json.Unmarshal([]byte(out), &l); err == nil && l.Edges != d.m {
		err = fmt.Errorf("%s loaded as %d edges, not %d", path, l.Edges, d.m)
	}
	return l, err
}

func (c *config) measureMemory(d *dataset, r *report) error {
	path, err := c.parquetFile(d, "integer")
	if err != nil {
		return err
	}
	debug.FreeOSMemory()
	for _, form := range []string{directed, undirected} {
		l, err := loadInChild(d, path, form)
		if err != nil {
			return err
		}
		r.memory = append(r.memory, memoryRow{l, d, form})
	}
	return nil
}
