package symbols

import (
	"bufio"
	"fmt"
	"go/types"
	"os"

	"golang.org/x/tools/go/gcexportdata"
)

// Export is a package that the toolchain has compiled. The name of the file changes with its content.
type Export struct {
	Path, File string

	// Named is false for a package that is only a dependency of those asked for.
	Named bool
}

// Has reports whether the package is built into the kernel.
func Has(path string) bool {
	_, found := tables[path]
	return found
}

// Extend lets Import return the named packages, which the kernel lacks.
func (m *Importer) Extend(exports []Export) error {
	if m.read == nil {
		m.read = map[string]string{}
	}
	for _, export := range exports {
		if earlier := m.read[export.Path]; earlier != "" && earlier != export.File && !Has(export.Path) {
			delete(m.packages, export.Path) // the user has edited it
		}
		m.read[export.Path] = export.File
		if Has(export.Path) { // first, or it would be left with the copies that others have
			if _, err := m.Import(export.Path); err != nil {
				return err
			}
		}
	}
	for _, export := range exports {
		if p := m.packages[export.Path]; export.Named && (p == nil || !p.Complete()) {
			if err := m.readExport(export); err != nil {
				return fmt.Errorf("reading the types of %s: %w", export.Path, err)
			}
		}
	}
	return nil
}

func (m *Importer) readExport(export Export) error {
	if export.Path == "unsafe" {
		m.packages[export.Path] = types.Unsafe
		return nil
	}
	file, err := os.Open(export.File)
	if err != nil {
		return err
	}
	defer file.Close()
	content, err := gcexportdata.NewReader(bufio.NewReader(file)) //nolint:staticcheck // before Go 1.28, go list -export gives an archive
	if err == nil {
		_, err = gcexportdata.Read(content, m.files, m.packages, export.Path)
	}
	return err
}

// Add lets Import return a package that has been checked from source.
func (m *Importer) Add(p *types.Package) { m.packages[p.Path()] = p }
