package launch

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/edgewise-graph/edgewise"
	"github.com/edgewise-graph/edgewise/kernel/internal/source"
)

// findJupyterLab returns the user's own JupyterLab, or else that of a venv in
// the cache, which it builds from the pinned requirements the first time.
func findJupyterLab(ctx context.Context, notes io.Writer) (string, error) {
	if path, err := exec.LookPath("jupyter-lab"); err == nil {
		return path, nil
	}
	requirements, err := edgewise.Files.ReadFile("requirements/lab.txt")
	if err != nil {
		return "", err
	}
	digest := sha256.Sum256(requirements)
	venv, err := source.Cache(fmt.Sprintf("venv-%x", digest[:8]))
	if err != nil {
		return "", err
	}
	lab, finished := filepath.Join(venv, "bin", "jupyter-lab"), filepath.Join(venv, "installed")
	// The link to Python breaks when the system's Python is replaced.
	if exists(finished) && exists(filepath.Join(venv, "bin", "python")) {
		return lab, nil
	}
	python, err := exec.LookPath("python3")
	if err != nil {
		return "", errors.New("neither jupyter-lab nor python3 is on PATH; install Python 3.11 or later")
	}
	fmt.Fprintf(notes, "Installing JupyterLab in %s. This happens once, and takes a minute or two.\n", venv)
	if err := runAloud(ctx, notes, python, "-m", "venv", "--clear", venv); err != nil {
		return "", fmt.Errorf("python3 could not make a venv (Debian and Ubuntu need the package python3-venv): %w", err)
	}
	list := filepath.Join(venv, "requirements.txt")
	if err := writeFile(list, requirements); err != nil {
		return "", err
	}
	pip := filepath.Join(venv, "bin", "python")
	if err := runAloud(ctx, notes, pip, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", list); err != nil {
		return "", fmt.Errorf("pip could not install JupyterLab, which takes the network and Python 3.11 or later: %w", err)
	}
	return lab, writeFile(finished, nil)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func runAloud(ctx context.Context, out io.Writer, name string, args ...string) error {
	command := exec.CommandContext(ctx, name, args...)
	command.Stdout, command.Stderr = out, out
	return command.Run()
}
