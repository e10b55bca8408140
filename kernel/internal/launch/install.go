// Package launch sets Jupyter up for Edgewise, and starts JupyterLab.
package launch

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"

	"github.com/edgewise-graph/edgewise/internal/render/echarts"
	"github.com/edgewise-graph/edgewise/internal/sys/atomicfile"
)

const logo = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64">
<path d="M14 48L26 14L52 28L44 52ZM14 48L52 28" fill="none" stroke="#8a96a3" stroke-width="3"/>
<g fill="#0072b2"><circle cx="14" cy="48" r="9"/><circle cx="26" cy="14" r="7"/><circle cx="44" cy="52" r="6"/></g>
<circle cx="52" cy="28" r="9" fill="#e69f00"/></svg>
`

// Install registers the running binary as a kernel of the user's Jupyter, and
// returns the folder of its specification.
func Install(ctx context.Context, notes io.Writer) (string, error) {
	data, err := jupyterDataDir()
	if err != nil {
		return "", err
	}
	return installKernel(ctx, data, notes)
}

func jupyterDataDir() (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	home, err := os.UserHomeDir()
	switch xdg := os.Getenv("XDG_DATA_HOME"); {
	case runtime.GOOS == "darwin":
		return filepath.Join(home, "Library", "Jupyter"), err
	case runtime.GOOS == "windows":
		return filepath.Join(os.Getenv("APPDATA"), "jupyter"), nil
	case xdg != "":
		return filepath.Join(xdg, "jupyter"), nil
	}
	return filepath.Join(home, ".local", "share", "jupyter"), err
}

func installKernel(ctx context.Context, dataDir string, notes io.Writer) (string, error) {
	binary, err := os.Executable()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(dataDir, "kernels", "edgewise")
	if err := writeSpec(dir, "Go (Edgewise)", binary, "kernel", "{connection_file}"); err != nil {
		return "", err
	}
	if err := writeFile(filepath.Join(dir, "logo-svg.svg"), []byte(logo)); err != nil {
		return "", err
	}
	if err := echarts.Install(ctx, dir); err != nil {
		fmt.Fprintln(notes, "note:", err)
	}
	return dir, ctx.Err()
}

func writeSpec(dir, title string, argv ...string) error {
	spec, err := json.MarshalIndent(map[string]any{
		"argv": argv, "display_name": title, "language": "go", "interrupt_mode": "message",
	}, "", "  ")
	if err != nil {
		return err
	}
	return writeFile(filepath.Join(dir, "kernel.json"), append(spec, '\n'))
}

func writeFile(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
