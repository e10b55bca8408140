package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/pprof"
	"strings"
	"time"
)

// Every time is the best of mostRuns runs, or of as many as start within
// runBudget seconds. Other load on the machine can only add to a time.
const mostRuns, runBudget = 7, 2.0

// seconds times one call, after collecting the garbage of earlier ones.
func seconds(call func() error) (float64, error) {
	runtime.GC()
	start := time.Now()
	err := call()
	return time.Since(start).Seconds(), err
}

// best returns the least of the times that run reports.
func best(budget float64, run func() (float64, error)) (float64, error) {
	least := math.Inf(1)
	for runs, spent := 0, 0.0; runs < mostRuns && spent < budget; runs++ {
		t, err := run()
		if err != nil {
			return 0, err
		}
		least, spent = min(least, t), spent+t
	}
	return least, nil
}

// meanOfBest returns the mean, over the arguments, of the best time of call.
func meanOfBest(arguments []any, call func(argument any) error) (mean float64, err error) {
	count := float64(len(arguments))
	for _, argument := range arguments {
		t, err := best(runBudget/count, func() (float64, error) { return seconds(func() error { return call(argument) }) })
		if err != nil {
			return 0, err
		}
		mean += t / count
	}
	return mean, nil
}

// profiled calls run, and keeps its CPU profile if there is a folder for it.
func profiled(folder, name string, run func() error) error {
	if folder == "" {
		return run()
	}
	var profile bytes.Buffer
	if err := cmp.Or(os.MkdirAll(folder, 0o755), pprof.StartCPUProfile(&profile)); err != nil {
		return err
	}
	err := run()
	pprof.StopCPUProfile()
	return cmp.Or(err, os.WriteFile(filepath.Join(folder, name+".prof"), profile.Bytes(), 0o644))
}

// command prepares a process that uses as many threads as we do.
func command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env = os.Environ()
	for _, name := range []string{"OMP_NUM_THREADS", "RAYON_NUM_THREADS", "GOMAXPROCS"} {
		cmd.Env = append(cmd.Env, fmt.Sprint(name, "=", runtime.GOMAXPROCS(0)))
	}
	return cmd
}

// output runs a process, and returns what it prints.
func output(ctx context.Context, program string, args ...string) (string, error) {
	var stderr strings.Builder
	cmd := command(ctx, program, args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s%s", cmd, err, out, &stderr)
	}
	return string(out), nil
}
