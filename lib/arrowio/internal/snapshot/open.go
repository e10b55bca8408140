package snapshot

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/ipc"
	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/build/origin"
	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Open checks a snapshot and makes a graph that uses its arrays where they lie.
// It maps disk into memory, or reads content if disk is nil or cannot be mapped.
// The file must have passed ipccheck. If it is damaged, Arrow's reader may still panic.
func Open(ctx context.Context, disk *os.File, content *io.SectionReader) (*graph.Graph, error) {
	data := memory.Map(disk)
	if data == nil {
		if err := memory.Check("the snapshot", content.Size(), 1); err != nil {
			return nil, err
		}
		data = arrowcol.Allocator.Allocate(int(content.Size()))
		if _, err := content.ReadAt(data, 0); err != nil {
			return nil, err
		}
	}
	file, err := ipc.NewMappedFileReader(data, ipc.WithAllocator(arrowcol.Allocator), ipc.WithBodySizeLimit(int64(len(data))))
	if err != nil {
		return nil, damaged(err)
	}
	stated, _ := file.Schema().Metadata().GetValue(versionKey)
	if version, err := strconv.Atoi(stated); err != nil || version < 1 {
		return nil, damaged(fmt.Errorf("its version is %q", stated))
	} else if version > Version {
		return nil, fmt.Errorf("it is a snapshot of version %d, and this Edgewise reads up to version %d: upgrade Edgewise", version, Version)
	}
	var g *graph.Graph
	sum, hasSum := file.Schema().Metadata().GetValue(checksumKey)
	matches := true
	parallel.Run(2, func(worker int) { // the checksum takes only one core
		if worker == 0 {
			g, err = assemble(ctx, file)
		} else if hasSum {
			matches = hasChecksum(data, sum)
		}
	})
	if !matches {
		err = errors.New("its checksum does not match")
	}
	if err != nil {
		return nil, damaged(err)
	}
	if hasSum {
		memory.SetCheck(data, func() bool { return hasChecksum(data, sum) })
	}
	return g, nil
}

func damaged(cause error) error {
	return fmt.Errorf("the snapshot is damaged (%w); save it again from its source", cause)
}

func assemble(ctx context.Context, file *ipc.FileReader) (*graph.Graph, error) {
	var d description
	described, _ := file.Schema().Metadata().GetValue(graphKey)
	if err := json.Unmarshal([]byte(described), &d); err != nil {
		return nil, fmt.Errorf("%s: %w", graphKey, err)
	}
	if file.NumRecords() != 1 {
		return nil, fmt.Errorf("it has %d record batches, not 1", file.NumRecords())
	}
	record, err := file.RecordBatchAt(0)
	if err != nil {
		return nil, err
	}
	c := contents{description: d, arrays: csr.Arrays{Undirected: !d.Directed, Partitions: d.PartitionStarts}}
	for i, column := range record.Columns() {
		list, ok := column.(*array.LargeList)
		if !ok || list.Len() != 1 || list.IsNull(0) {
			return nil, fmt.Errorf("column %q is not one large list", record.ColumnName(i))
		}
		start, end := list.ValueOffsets(0)
		if err := c.take(record.ColumnName(i), array.NewSlice(list.ListValues(), start, end)); err != nil {
			return nil, fmt.Errorf("column %q: %w", record.ColumnName(i), err)
		}
	}
	return c.graph(ctx)
}

// contents is the columns of a snapshot, sorted by what they are for.
type contents struct {
	description
	arrays                csr.Arrays
	keys, partitionValues table.Column
	kinds                 []uint32
	names                 [2][]string // of vertex and of edge attributes
	columns               [2][]table.Column
}

func (c *contents) take(name string, values arrow.Array) (err error) {
	if err := arrowcol.CheckLayout(values); err != nil {
		return err
	}
	switch name {
	case offsetsColumn:
		c.arrays.Offsets, err = indexes(values)
	case edgeIDsColumn:
		c.arrays.EdgeIDs, err = indexes(values)
	case targetsColumn:
		c.arrays.Targets, err = numbers[uint32](values)
	case weightsColumn:
		c.arrays.Weights, err = numbers[float64](values)
	case kindsColumn:
		c.kinds, err = numbers[uint32](values)
	case partitionValuesColumn:
		c.partitionValues, err = c.column(name, values)
	case keysColumn:
		c.keys, err = c.column(name, values)
	}
	for i, prefix := range []string{vertexPrefix, edgePrefix} {
		if attribute, ok := strings.CutPrefix(name, prefix); ok {
			column, err := c.column(name, values)
			c.names[i], c.columns[i] = append(c.names[i], attribute), append(c.columns[i], column)
			return err
		}
	}
	return err
}

func (c *contents) column(name string, values arrow.Array) (table.Column, error) {
	if data := values.Data(); data.DataType().ID() == arrow.LARGE_BINARY && slices.Contains(c.ByteStrings, name) {
		values = array.MakeFromData(array.NewData(arrow.BinaryTypes.LargeString, data.Len(), data.Buffers(), nil, data.NullN(), data.Offset()))
	}
	return arrowcol.View(values)
}

func numbers[T uint32 | uint64 | float64](values arrow.Array) ([]T, error) {
	if want := arrow.GetDataType[T](); values.DataType().ID() != want.ID() || values.NullN() > 0 {
		return nil, fmt.Errorf("it is not of type %s without nulls", want)
	}
	if values.Len() == 0 {
		return []T{}, nil
	}
	return slices.Clip(arrow.GetValues[T](values.Data(), 1)), nil
}

func indexes(values arrow.Array) (found csr.Indexes, err error) {
	if values.DataType().ID() == arrow.UINT64 {
		found.Wide, err = numbers[uint64](values)
	} else {
		found.Narrow, err = numbers[uint32](values)
	}
	return found, err
}

func (c *contents) graph(ctx context.Context) (*graph.Graph, error) {
	parts := graphparts.Parts{
		Name: c.Name, Keys: c.keys, Partitions: c.Partitions, PartitionColumn: c.PartitionColumn, Bipartite: c.Bipartite,
		Weight: c.Weight, WholeWeights: c.WholeWeights, Ends: c.Ends, Notes: c.Notes,
		Reversed: c.Reversed, WeightsKept: c.WeightsKept, OwnKeys: c.OwnKeys, PartitionValues: c.partitionValues,
	}
	if c.Kinds != nil {
		parts.Kinds = &origin.Kinds{Column: c.KindColumn, Names: c.Kinds, Codes: c.kinds, Spelled: c.KindsInKeys}
	}
	var err error
	if parts.CSR, err = csr.FromArrays(ctx, c.arrays); err != nil {
		return nil, err
	}
	if parts.VertexAttributes, err = table.New(c.names[0], c.columns[0]...); err != nil {
		return nil, err
	}
	if parts.EdgeAttributes, err = table.New(c.names[1], c.columns[1]...); err != nil {
		return nil, err
	}
	return graphparts.Assemble[graph.Graph](ctx, parts)
}
