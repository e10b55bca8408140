package eval

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
	"weak"
)

// eventually waits far longer than is needed, so that a busy machine passes.
func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(20 * time.Second); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("never happened: " + what)
		}
	}
}

// interrupt stops a cell once it has printed something.
func (n *notebook) interrupt(code string) *Error {
	ctx, cancel := context.WithCancel(n.t.Context())
	go func() {
		for n.take() == "" && ctx.Err() == nil {
			time.Sleep(time.Millisecond)
		}
		time.Sleep(10 * time.Millisecond)
		cancel()
	}()
	defer cancel()
	_, err := n.try(ctx, "fmt.Println(`started`)\n"+code)
	return err
}

func TestInterruptLeavesNothingRunningAndEverythingUsable(t *testing.T) {
	n := newNotebook(t)
	n.run(`count := 0
		next := func() int { for range 2 { count++ }; return count }
		var mutex sync.Mutex
		func spin(n int) int { if n == 0 { return 0 }; return spin(n-1) + spin(n-1) }
		pulled, _ := iter.Pull(func(yield func(int) bool) { yield(1); for {} })
		pulled()
		type Endless struct{}
		func (Endless) NumVertices() int { return 10 }
		func (Endless) Neighbors(int) iter.Seq[int] { for {} }
		func (Endless) Error() string { for {} }
		ring := algo.Grid(context.Background(), 400, 400)`)
	for name, code := range map[string]string{
		"loop":          "for {}",
		"goto":          "again: goto again",
		"recursion":     "spin(100)",
		"iterator":      "for range func(yield func() bool) { for yield() {} } {}",
		"pull":          "pulled()",
		"recover":       "for { func() { defer func() { recover() }(); for {} }() }",
		"deferred":      "func() { mutex.Lock(); defer mutex.Unlock(); for {} }()",
		"deferred loop": "func() { defer func() { for {} }(); for {} }()",
		"sleep":         "time.Sleep(time.Hour)",
		"channel":       "<-make(chan int)",
		"goroutines":    "var wg sync.WaitGroup\nfor range 3 { wg.Go(func() { for {} }) }\ngo func() { select {} }()\nwg.Wait()",
		"deadlock":      "var m sync.Mutex\nm.Lock()\nm.Lock()",
		"locker":        "var l sync.Locker = new(sync.Mutex)\nl.Lock()\nl.Lock()",
		"endless error": "panic(Endless{})",
		"callback":      "sort.Slice([]int{1, 2}, func(int, int) bool { for {} })",
		"own graph":     "algo.PageRank(context.Background(), Endless{})",
		"algorithm":     "algo.Betweenness(context.Background(), ring)",
	} {
		t.Run(name, func(t *testing.T) {
			if err := n.interrupt(code); err == nil || err.Kind != "interrupted" {
				t.Fatalf("got %v", err)
			}
			eventually(t, "the cell's goroutines end", func() bool { return !n.runs[len(n.runs)-1].Active() })
			if got := n.run("count = 0\nmutex.Lock()\nmutex.Unlock()\nnext() + spin(2)"); got != "2" {
				t.Fatalf("a closure now gives %s", got)
			}
		})
	}
}

func TestInterruptLeavesACallThatCannotStop(t *testing.T) {
	n := newNotebook(t)
	n.run("reader, writer := io.Pipe()\nx := 1")
	if err := n.interrupt("io.ReadAll(reader)\nx = 2"); err == nil || err.Kind != "interrupted" {
		t.Fatalf("got %v", err)
	}
	stuck := n.runs[len(n.runs)-1]
	n.run("writer.Close()")
	eventually(t, "the call returns", func() bool { return !stuck.Active() })
	if got := n.run("x"); got != "1" {
		t.Fatalf("the interrupted cell went on, and set x to %s", got)
	}
}

func TestGoroutinesOutliveTheirCell(t *testing.T) {
	n := newNotebook(t)
	n.run("in, out := make(chan int), make(chan int)\ngo func() { for v := range in { out <- 6 / v } }()")
	worker := n.runs[0]
	if err := n.interrupt("for {}"); err == nil {
		t.Fatal("not interrupted")
	}
	if got := n.run("in <- 2\n<-out"); got != "3" {
		t.Fatalf("got %s", got)
	}
	report := n.run("in <- 0")
	eventually(t, "the goroutine ends", func() bool { return !worker.Active() })
	eventually(t, "its panic is reported", func() bool {
		report += n.take()
		return strings.Contains(report, "a goroutine of an earlier cell failed: panic: runtime error: integer divide by zero")
	})

	n.run("go func() { for {} }()")
	spinning := n.runs[len(n.runs)-1]
	n.Close()
	eventually(t, "Close stops it", func() bool { return !spinning.Active() })
}

func TestASnapshotThatChangesWhileOpenFailsTheCell(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("snapshots are not mapped")
	}
	const changed = "was overwritten or cut short while it was open"
	for name, c := range map[string]struct{ cells, want string }{
		"cut short":           {"os.Truncate(file, 100)\n---\ng.PageRank()", changed},
		"cut in the cell":     {"os.Truncate(file, 0); g.Components()", changed},
		"read by a goroutine": {"os.Truncate(file, 0); go g.Degree(); select {}", changed},
		"overwritten":         {"b := os.ReadFile(file); b[len(b)/2]++; os.WriteFile(file, b, 0)\n---\ng.PageRank()", changed},
		"touched":             {"os.Chtimes(file, time.Now(), time.Now())\n---\ng.PageRank()", ""},
		"saved again":         {"lab.Save(file, lab.Sample(`karate`))\n---\ng.PageRank()", ""},
	} {
		t.Run(name, func(t *testing.T) {
			n := newNotebook(t)
			n.run(fmt.Sprintf("file := %q", filepath.Join(t.TempDir(), "g.arrow")))
			n.run("lab.Save(file, lab.Sample(`flights`)); os.Chtimes(file, time.Unix(1, 0), time.Unix(1, 0)); g := lab.Load(file)")
			var err error
			for cell := range strings.SplitSeq(c.cells, "\n---\n") {
				_, err = n.Run(t.Context(), cell, Output{Stdout: n, Stderr: n})
			}
			if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v", err)
			}
			if noted := strings.Contains(n.take(), "changed while the cell ran"); noted != (c.want != "") {
				t.Errorf("noted: %v", noted)
			}
			n.run("lab.Save(file, lab.Sample(`flights`)); lab.Load(file).PageRank()")
		})
	}
}

func TestDroppedValuesAreFreed(t *testing.T) {
	for _, drop := range []string{"big = nil", "big := make([]int, 1)", `big := "another type"`, "func big() {}"} {
		t.Run(drop, func(t *testing.T) {
			n := newNotebook(t)
			n.run("big := make([]int, 1<<20)\nfunc other() {}\nclosure := func() {}\nbig")
			n.run("for range 2 { big[0] += len(big[1:]) }")
			if _, err := n.try(t.Context(), "panic(len(big))"); err == nil {
				t.Fatal("no panic")
			}
			value, _ := n.Value("big")
			first := weak.Make(&value.([]int)[0])
			if runtime.GC(); first.Value() == nil {
				t.Fatal("freed while it has a name")
			}
			n.run(drop)
			eventually(t, "it is freed", func() bool { runtime.GC(); return first.Value() == nil })
		})
	}
}

func TestACellsWorkDoesNotGrowWithTheSession(t *testing.T) {
	n := newNotebook(t)
	allocations := func() float64 { return testing.AllocsPerRun(10, func() { n.run("x := 1\nx + 1") }) }
	early := allocations()
	for i := range 200 {
		name := strings.Repeat("n", i+1)
		n.run("v" + name + " := 1\ntype T" + name + " struct{}\nfunc f" + name + "() {}")
	}
	if late := allocations(); late > early*1.1 {
		t.Fatalf("a cell makes %v allocations at first, and %v later", early, late)
	}
}

func TestALockOrGroupDefinedAgainAfterAnInterruptWorks(t *testing.T) {
	const contend = "var all sync.WaitGroup\nfor range 3 { all.Go(func() { %s; time.Sleep(5 * time.Millisecond); %s }) }\nall.Wait()"
	locks := fmt.Sprintf(contend, "x.Lock()", "x.Unlock()")
	for name, c := range map[string]struct{ define, stuck, use string }{
		"group":              {"var x sync.WaitGroup", "x.Add(2); x.Wait()", "x.Go(func() { time.Sleep(20 * time.Millisecond) }); x.Wait()"},
		"mutex":              {"var x sync.Mutex", "x.Lock(); go func() { x.Lock() }(); x.Lock()", locks},
		"field":              {"x := struct{ n int; sync.Mutex }{}", "x.Lock(); x.Lock()", locks},
		"writer after read":  {"var x sync.RWMutex", "x.RLock(); x.RLock(); x.Lock()", "x.RLock(); time.AfterFunc(20*time.Millisecond, x.RUnlock); x.Lock()"},
		"reader after write": {"var x sync.RWMutex", "x.Lock(); x.RLock()", "x.Lock(); time.AfterFunc(20*time.Millisecond, x.Unlock); x.RLock()"},
	} {
		t.Run(name, func(t *testing.T) {
			n := newNotebook(t)
			n.run(c.define)
			if err := n.interrupt(c.stuck); err == nil || err.Kind != "interrupted" {
				t.Fatalf("got %v", err)
			}
			ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
			defer cancel()
			if _, err := n.try(ctx, c.define+"\n"+c.use); err != nil {
				t.Fatal(err)
			}
		})
	}
}
