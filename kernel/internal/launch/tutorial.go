package launch

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

const tutorialFolder = "edgewise-tutorial"

// copyTutorial adds the notebooks that dir lacks, and touches none that it has.
// If the tutorial is new there, it returns the first notebook's path within dir.
func copyTutorial(tutorial fs.FS, dir string) (first string, err error) {
	names, err := fs.Glob(tutorial, "*.ipynb")
	if err != nil {
		return "", err
	}
	for i, name := range names {
		target := filepath.Join(dir, tutorialFolder, name)
		if _, err := os.Lstat(target); !errors.Is(err, fs.ErrNotExist) {
			continue
		}
		content, err := fs.ReadFile(tutorial, name)
		if err != nil {
			return "", err
		}
		if err := writeFile(target, content); err != nil {
			return "", err
		}
		if i == 0 {
			first = path.Join(tutorialFolder, name)
		}
	}
	return first, nil
}
