package lake

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
)

// eachRecord reads a file of JSON values, which a line such as "v1" may precede.
func eachRecord[T any](file string, visit func(T)) error {
	data, err := os.ReadFile(file)
	if bytes.HasPrefix(data, []byte("v")) {
		_, data, _ = bytes.Cut(data, []byte("\n"))
	}
	for decoder := json.NewDecoder(bytes.NewReader(data)); err == nil; {
		var record T
		if err = decoder.Decode(&record); err == nil {
			visit(record)
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return fmt.Errorf("%s in its log cannot be read (%w)", filepath.Base(file), err)
}

// matching lists the files of a folder whose names match, in order of name.
func matching(folder string, pattern *regexp.Regexp) (files []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if pattern.MatchString(entry.Name()) {
			files = append(files, filepath.Join(folder, entry.Name()))
		}
	}
	return files
}

func liveInHudi(string) (func(string) bool, error) {
	return nil, errors.New("its files may hold old versions of rows")
}

var streamBatch = regexp.MustCompile(`^\d+(\.compact)?$`)

// liveInStream goes by the files' names, which are unique. The log has the folder to which they were first written.
func liveInStream(folder string) (func(string) bool, error) {
	committed := map[string]bool{}
	for _, batch := range matching(filepath.Join(folder, "_spark_metadata"), streamBatch) {
		err := eachRecord(batch, func(file struct{ Path string }) {
			committed[path.Base(file.Path)] = true
		})
		if err != nil {
			return nil, err
		}
	}
	if len(committed) == 0 {
		return nil, errors.New("its log lists no file")
	}
	return func(file string) bool { return committed[path.Base(file)] }, nil
}
