// Package version says which Edgewise is running.
package version

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
)

// Number is that of this release, or of the next one between releases.
const Number = "0.2.0"

// commit is set by make, since GOFLAGS may turn Go's own record of it off.
var commit string

// String gives the number, the commit and the Go release.
func String() string {
	return fmt.Sprintf("%s (commit %s, %s, %s/%s)", Number, cmp.Or(commit, recordedCommit(), "unknown"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

func recordedCommit() string {
	var revision, dirty string
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			switch {
			case s.Key == "vcs.revision":
				revision = s.Value[:min(12, len(s.Value))]
			case s.Key == "vcs.modified" && s.Value == "true":
				dirty = "-dirty"
			}
		}
	}
	return revision + dirty
}
