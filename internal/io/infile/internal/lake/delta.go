package lake

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var deltaCommit = regexp.MustCompile(`^\d{20}\.json$`)

// harmlessFeatures change nothing for a reader of whole files, or are checked where they are used.
var harmlessFeatures = []string{"timestampNtz", "deletionVectors", "columnMapping", "vacuumProtocolCheck", "v2Checkpoint", "typeWidening", "variantType"}

// deltaAction is a line of a commit, as Delta's PROTOCOL.md has it.
type deltaAction struct {
	Add, Remove *deltaFile
	MetaData    *struct{ Configuration map[string]string }
	Protocol    *struct{ ReaderFeatures []string }
}

type deltaFile struct {
	Path            string
	PartitionValues map[string]*string
	DeletionVector  *struct{}
}

// deltaState is a table after some commits.
type deltaState struct {
	files    map[string]*deltaFile
	mapping  string
	features []string
}

func liveInDelta(folder string) (func(string) bool, error) {
	state := deltaState{files: map[string]*deltaFile{}}
	commits := matching(filepath.Join(folder, "_delta_log"), deltaCommit)
	if len(commits) == 0 || filepath.Base(commits[len(commits)-1]) != fmt.Sprintf("%020d.json", len(commits)-1) {
		return nil, errors.New("its log does not have every commit from the first")
	}
	for _, commit := range commits {
		if err := state.apply(commit); err != nil {
			return nil, err
		}
	}
	if state.mapping != "" && state.mapping != "none" {
		return nil, errors.New("only its log has the names of its columns")
	}
	for _, feature := range state.features {
		if !slices.Contains(harmlessFeatures, feature) {
			return nil, fmt.Errorf("it uses the feature %s", feature)
		}
	}
	for _, path := range slices.Sorted(maps.Keys(state.files)) {
		if err := state.files[path].check(folder, path); err != nil {
			return nil, err
		}
	}
	return func(path string) bool { return state.files[path] != nil }, nil
}

// apply removes before it adds, since a commit that deletes rows of a file does both, in any order.
func (s *deltaState) apply(commit string) error {
	added := map[string]*deltaFile{}
	err := eachRecord(commit, func(action deltaAction) {
		switch {
		case action.Add != nil:
			added[unescaped(action.Add.Path)] = action.Add
		case action.Remove != nil:
			delete(s.files, unescaped(action.Remove.Path))
		case action.MetaData != nil:
			s.mapping = action.MetaData.Configuration["delta.columnMapping.mode"]
		case action.Protocol != nil:
			s.features = action.Protocol.ReaderFeatures
		}
	})
	maps.Copy(s.files, added)
	return err
}

// check makes sure that the file, with the names of its folders, gives just its live rows.
func (f *deltaFile) check(folder, path string) error {
	if f.DeletionVector != nil {
		return errors.New("some of its files hold deleted rows")
	}
	if _, err := os.Stat(filepath.Join(folder, path)); err != nil || !filepath.IsLocal(path) {
		return fmt.Errorf("its file %s is not in its folder", path)
	}
	for column := range f.PartitionValues {
		if !strings.Contains("/"+unescaped(path), "/"+column+"=") {
			return fmt.Errorf("only its log has the values of column %q", column)
		}
	}
	return nil
}

func unescaped(path string) string {
	if plain, err := url.PathUnescape(path); err == nil {
		return plain
	}
	return path
}
