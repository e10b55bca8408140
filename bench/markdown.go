package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

// writeTable prints a section, without the columns that are empty, or nothing
// if there are no lines. header is split at "|".
func writeTable(out io.Writer, title, header string, lines [][]string) {
	if len(lines) == 0 {
		return
	}
	names := strings.Split(header, "|")
	fmt.Fprintf(out, "\n### %s\n\n", title)
	for _, line := range append([][]string{names, slices.Repeat([]string{"---"}, len(names))}, lines...) {
		for i, cell := range line {
			if slices.ContainsFunc(lines, func(other []string) bool { return other[i] != "" }) {
				fmt.Fprintf(out, "| %s ", cell)
			}
		}
		fmt.Fprintln(out, "|")
	}
}

// rounded writes about three significant digits, with no exponent.
func rounded(x float64) string {
	return strconv.FormatFloat(x, 'f', max(0, min(3, 2-int(math.Floor(math.Log10(x))))), 64)
}

func duration(seconds float64) string {
	if seconds < 1 {
		return rounded(1000*seconds) + " ms"
	}
	return rounded(seconds) + " s"
}

func factor(ratio float64) string {
	if ratio < 1 {
		return fmt.Sprintf("%.2f×", ratio)
	}
	return rounded(ratio) + "×"
}

func verdict(met bool) string {
	if met {
		return "met"
	}
	return "**missed**"
}

func hardware() string {
	parts := []string{phrase.Count(runtime.GOMAXPROCS(0), "thread")}
	info, _ := os.ReadFile("/proc/cpuinfo")
	if model := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); model != nil {
		parts[0] += " of " + string(model[1])
	}
	if total := systemNumber("/proc/meminfo", "MemTotal"); total > 0 {
		parts = append(parts, memory.Format(1024*total)+" of memory")
	}
	return fmt.Sprintf("Measured on %s, %s/%s, %s.", strings.Join(parts, ", "), runtime.GOOS, runtime.GOARCH, runtime.Version())
}
