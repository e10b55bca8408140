package native

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"reflect"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/kernel/internal/process"
	"github.com/edgewise-graph/edgewise/kernel/internal/source"
)

// ErrUnavailable means that this machine or this binary cannot run native cells.
var ErrUnavailable = errors.New("%%native is not available")

// toolchain builds plugins that this process can load. Go accepts a plugin
// only if each package that it shares with the process was compiled from the
// same text, under the same file names, by the same compiler with the same flags.
type toolchain struct {
	dir   string
	env   []string
	flags []string
}

func unavailable(format string, args ...any) error {
	return fmt.Errorf("%w: %s. Other cells work without it", ErrUnavailable, fmt.Sprintf(format, args...))
}

func findToolchain(ctx context.Context) (*toolchain, error) {
	t := &toolchain{env: append(os.Environ(), "GOWORK=off", "GO111MODULE=on", "GOFLAGS=-mod=readonly")}
	info, ok := debug.ReadBuildInfo()
	switch {
	case !slices.Contains([]string{"linux", "darwin", "freebsd"}, runtime.GOOS):
		return nil, unavailable("Go has no plugins on %s", runtime.GOOS)
	case !ok || !slices.Contains(info.Settings, debug.BuildSetting{Key: "CGO_ENABLED", Value: "1"}):
		return nil, unavailable("this binary was built without cgo, so it cannot load plugins; install a C compiler and build it again")
	}
	if _, err := exec.LookPath("go"); err != nil {
		return nil, unavailable("it needs the Go toolchain, and go is not on PATH; install it from https://go.dev/dl")
	}
	var err error
	if t.dir, err = source.Dir(); err != nil {
		return nil, err
	}
	t.adopt(info.Settings)
	return t, t.check(ctx)
}

// adopt takes the flags and variables that this binary was built with.
func (t *toolchain) adopt(settings []debug.BuildSetting) {
	for _, s := range settings {
		switch {
		case slices.Contains([]string{"-trimpath", "-race", "-msan", "-asan", "-tags", "-gcflags", "-asmflags"}, s.Key):
			t.flags = append(t.flags, s.Key+"="+s.Value)
		case strings.HasPrefix(s.Key, "GO"), strings.HasPrefix(s.Key, "CGO_"):
			t.env = append(t.env, s.Key+"="+s.Value)
		}
	}
	// Unless it was built in its own module with -trimpath, the binary
	// knows the library's files by other names than those of the copy.
	pc := reflect.ValueOf(progress.Watch).Pointer()
	file, _ := runtime.FuncForPC(pc).FileLine(pc)
	if root := file[:max(0, strings.LastIndex(file, "/internal/host/progress/"))]; root != source.Module {
		t.flags = append(t.flags, fmt.Sprintf(`-gcflags=%s/...="-trimpath=%s=>%s"`, source.Module, t.dir, root))
	}
}

// release matches a version that Go can fetch, and not one such as go1.26.8-X:name or devel.
var release = regexp.MustCompile(`^go1\.\d+(\.\d+|rc\d+)`)

// check has the go on PATH run the release that built this binary, which it fetches once if it is another.
func (t *toolchain) check(ctx context.Context) error {
	version := release.FindString(runtime.Version())
	t.env = append(t.env, "GOTOOLCHAIN="+cmp.Or(version, "local"))
	defer progress.Start(ctx, "Fetching "+version+", this time only:", 0).Finish()
	out, err := t.command(ctx, "env", "GOVERSION", "CC").Output()
	values := strings.Split(string(out), "\n")
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && ctx.Err() == nil {
		return unavailable("it needs %s, which built this binary, and go on PATH could not run that: %s", runtime.Version(), strings.TrimSpace(string(exit.Stderr)))
	} else if err != nil {
		return err
	} else if len(values) < 2 {
		return unavailable("go env printed %q", out)
	}
	if release.FindString(values[0]) != version {
		return unavailable("this binary was built with %s, and go on PATH is %s, which cannot fetch it; install Go 1.21 or later", runtime.Version(), values[0])
	}
	compiler, _, _ := strings.Cut(values[1], " ")
	if _, err := exec.LookPath(compiler); err != nil {
		return unavailable("Go links plugins with a C compiler, and %s is not on PATH", compiler)
	}
	return nil
}

func (t *toolchain) command(ctx context.Context, args ...string) *exec.Cmd {
	command := process.Command(ctx, "go", args...)
	command.Dir, command.Env = t.dir, append(t.env, "PWD="+t.dir)
	return command
}
