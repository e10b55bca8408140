package lake

import (
	"encoding/json"
	"errors"
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

var icebergMetadata = regexp.MustCompile(`^v?(\d+)\b.*\.metadata\.json(\.gz)?$`)

func latestIcebergMetadata(folder string) (latest string) {
	highest := -1
	for _, file := range matching(filepath.Join(folder, "metadata"), icebergMetadata) {
		if version, _ := strconv.Atoi(icebergMetadata.FindStringSubmatch(filepath.Base(file))[1]); version > highest {
			latest, highest = file, version
		}
	}
	return latest
}

type icebergTable struct {
	Current   int64 `json:"current-snapshot-id"`
	Schemas   []json.RawMessage
	Snapshots []struct {
		ID      int64 `json:"snapshot-id"`
		Summary map[string]string
	}
}

// liveInIceberg reads no manifest. It accepts a table whose current snapshot has
// the number and the size of all the data files in its folder, and no deletes.
func liveInIceberg(folder string) (func(string) bool, error) {
	var metadata icebergTable
	if err := eachRecord(latestIcebergMetadata(folder), func(t icebergTable) { metadata = t }); err != nil {
		return nil, err
	}
	if len(metadata.Schemas) > 1 {
		return nil, errors.New("its columns have changed since some files were written")
	}
	isData := func(path string) bool { return !strings.HasPrefix(path, "metadata/") && looksLikeData(path) }
	var count, size int64
	err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if within, _ := filepath.Rel(folder, path); err != nil || entry.IsDir() || !isData(filepath.ToSlash(within)) {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			count, size = count+1, size+info.Size()
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	for _, snapshot := range metadata.Snapshots {
		has := func(total string, want int64) bool { return snapshot.Summary[total] == strconv.FormatInt(want, 10) }
		if snapshot.ID == metadata.Current && has("total-data-files", count) && has("total-files-size", size) && has("total-delete-files", 0) {
			return isData, nil
		}
	}
	return nil, errors.New("its files may hold deleted rows")
}
