// Package snapshot saves a graph as it lies in memory, in an Arrow IPC file, and
// opens that by memory map. docs/snapshot.md specifies the format.
package snapshot

import (
	"bytes"
	"fmt"
	"hash/crc32"

	"github.com/apache/arrow-go/v18/arrow"
)

// Version is the newest format, and the one that is written.
const Version = 1

// The keys of the schema's metadata.
const (
	versionKey  = "edgewise.snapshot"
	graphKey    = "edgewise.graph"
	checksumKey = "edgewise.checksum"
)

// The columns. Those of attributes have a prefix.
const (
	offsetsColumn         = "offsets"
	targetsColumn         = "targets"
	weightsColumn         = "weights"
	edgeIDsColumn         = "edge_ids"
	keysColumn            = "keys"
	kindsColumn           = "kinds"
	partitionValuesColumn = "partition_values"
	vertexPrefix          = "vertex."
	edgePrefix            = "edge."
)

// description is the JSON under graphKey.
type description struct {
	Name            string    `json:"name"`
	Directed        bool      `json:"directed"`
	Weight          string    `json:"weight,omitempty"`
	WholeWeights    bool      `json:"whole_weights,omitempty"`
	Partitions      []string  `json:"partitions,omitempty"`
	PartitionStarts []int     `json:"partition_starts,omitempty"`
	PartitionColumn string    `json:"partition_column,omitempty"`
	Bipartite       bool      `json:"bipartite,omitempty"`
	Ends            [2]string `json:"ends"`
	Notes           []string  `json:"notes,omitempty"`
	Reversed        bool      `json:"reversed,omitempty"`
	WeightsKept     bool      `json:"weights_kept,omitempty"`
	Kinds           []string  `json:"kinds,omitempty"`
	KindColumn      string    `json:"kind_column,omitempty"`
	KindsInKeys     bool      `json:"kinds_in_keys,omitempty"`
	OwnKeys         bool      `json:"own_keys,omitempty"`
	// ByteStrings are the large_binary columns that hold strings which are not UTF-8.
	ByteStrings []string `json:"byte_strings,omitempty"`
}

// Is reports whether a schema is that of a snapshot, of any version.
func Is(schema *arrow.Schema) bool { return schema.Metadata().FindKey(versionKey) >= 0 }

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func spellChecksum(sum uint32) string { return fmt.Sprintf("crc32c:%08x", sum) }

// hasChecksum checks a file whose checksum, which both copies of the schema
// state, was taken with zeros in those two places.
func hasChecksum(file []byte, stated string) bool {
	first, last := bytes.Index(file, []byte(stated)), bytes.LastIndex(file, []byte(stated))
	if first+len(stated) > last {
		return false
	}
	var sum uint32
	zeros := []byte(spellChecksum(0))
	for _, piece := range [][]byte{file[:first], zeros, file[first+len(stated) : last], zeros, file[last+len(stated):]} {
		sum = crc32.Update(sum, castagnoli, piece)
	}
	return spellChecksum(sum) == stated
}
