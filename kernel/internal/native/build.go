package native

import (
	"bufio"
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/kernel/internal/source"
)

var packageLine = regexp.MustCompile(`^[\w./-]+$`)

// build compiles the package in dir, a folder of the module, into a plugin, and returns its path.
func (t *toolchain) build(ctx context.Context, dir string) (string, error) {
	plugin := filepath.Join(dir, "cell.so")
	args := slices.Concat([]string{"build", "-v", "-buildmode=plugin", "-buildvcs=false", "-ldflags=-w", "-o", plugin}, t.flags, []string{dir})
	command := t.command(ctx, args...)
	command.Env = append(command.Env, "GOTMPDIR="+dir) // so an interrupted build leaves nothing
	output, err := command.StderrPipe()
	if err != nil {
		return "", err
	}
	if err := command.Start(); err != nil {
		return "", err
	}
	complaints := follow(ctx, bufio.NewScanner(output))
	if err := command.Wait(); err != nil {
		if ctx.Err() != nil {
			return "", ctx.Err()
		}
		return "", fmt.Errorf("go build failed (%w):\n%s", err, strings.Join(complaints, "\n"))
	}
	return plugin, nil
}

// follow reports the packages that go build names as progress, and returns its other lines.
func follow(ctx context.Context, lines *bufio.Scanner) (complaints []string) {
	defer progress.Start(ctx, "Compiling the cell", 0).Finish()
	var packages *progress.Task
	defer func() { packages.Finish() }()
	for lines.Scan() {
		switch line := lines.Text(); {
		case strings.Contains(line, source.Module+"/"+tripwire.CellPrefix):
		case packageLine.MatchString(line):
			if packages == nil {
				packages = progress.Start(ctx, "Compiling packages for %%native, this time only:", 0)
			}
			packages.Add(1)
		default:
			complaints = append(complaints, line)
		}
	}
	return complaints
}
