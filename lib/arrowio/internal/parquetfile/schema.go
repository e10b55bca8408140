package parquetfile

import (
	"errors"
	"fmt"
	"slices"

	"github.com/apache/arrow-go/v18/parquet/metadata"
	"github.com/apache/arrow-go/v18/parquet/pqarrow"
	"github.com/apache/arrow-go/v18/parquet/schema"

	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
)

const deepest = 2 * 64 // a list takes two levels

// The values of the enums in parquet.thrift.
const (
	physicalInt96, byteArray, fixedBytes = 3, 6, 7
	required, repeated                   = 0, 2

	convertedUTF8, convertedMap, convertedList      = 0, 1, 3
	convertedEnum, convertedJSON, convertedInterval = 4, 19, 21
)

// prepareSchema works on the footer's flat list of schema elements, in which a group is followed by its children.
func (f *footer) prepareSchema() error {
	all := f.meta.FileMetaData.Schema
	if len(all) == 0 {
		return errors.New("it has no schema")
	}
	root, rest := all[0], all[1:]
	prepared := all[:1:1]

	// take moves the next element and its descendants from rest to prepared.
	var take func(inList bool, depth int) error
	take = func(inList bool, depth int) error {
		if len(rest) == 0 {
			return errors.New("its schema ends early")
		} else if depth > deepest {
			return arrowcol.UnsupportedError(fmt.Sprintf("its types are nested over %d deep, which is the limit", deepest/2))
		}
		e := rest[0]
		rest = rest[1:]
		has := func(converted int64) bool { return e.ConvertedType != nil && int64(*e.ConvertedType) == converted }
		isList := has(convertedList) || e.LogicalType != nil && e.LogicalType.IsSetLIST()
		isMap := has(convertedMap) || e.LogicalType != nil && e.LogicalType.IsSetMAP()
		// In the old two-level layout a list's repeated group is itself the element. Arrow
		// misses that if the group is a list or a map. A required level between them changes no page.
		if inList && e.GetRepetitionType() == repeated && e.GetNumChildren() == 1 &&
			(isList || isMap || len(rest) > 0 && rest[0].GetRepetitionType() == repeated) {
			between := *e
			between.Name, between.ConvertedType, between.LogicalType = "list", nil, nil
			*allocate(&e.RepetitionType) = required
			prepared = append(prepared, &between)
		}
		prepared = append(prepared, e)
		for range e.GetNumChildren() {
			if err := take(isList, depth+1); err != nil {
				return err
			}
		}
		if e.GetNumChildren() > 0 || e.Type == nil {
			return nil
		}
		var l leaf
		isJSON := has(convertedJSON) || e.LogicalType != nil && e.LogicalType.IsSetJSON()
		switch {
		case *e.Type == physicalInt96:
			l.stored, *e.Type, *allocate(&e.TypeLength) = int96, fixedBytes, 12
		case has(convertedInterval) && *e.Type == fixedBytes && e.GetTypeLength() == 12:
			l.stored, e.LogicalType = interval, nil
		case *e.Type == byteArray && (isJSON || has(convertedEnum) || e.LogicalType != nil && e.LogicalType.IsSetENUM()):
			if e.LogicalType, *allocate(&e.ConvertedType) = nil, convertedUTF8; isJSON {
				l.stored = jsonText
			}
		}
		f.leaves = append(f.leaves, l)
		return nil
	}

	for range root.GetNumChildren() {
		c, start := column{firstLeaf: len(f.leaves)}, len(prepared)
		if err := take(false, 0); err != nil {
			return err
		}
		// Annotations that Arrow does not know are dropped: the new kind, then the old on groups, then all.
		lone := *root
		*allocate(&lone.NumChildren) = 1
		alone := &metadata.FileMetaData{}
		allocate(&alone.FileMetaData).Schema = slices.Insert(slices.Clone(prepared[start:]), 0, &lone)
		for round := 0; round < 3 && !isUnderstood(alone); round++ {
			c.unknown = true
			for _, e := range prepared[start:] {
				if e.LogicalType = nil; round == 2 || round == 1 && e.GetNumChildren() > 0 {
					e.ConvertedType = nil
				}
			}
		}
		c.endLeaf = len(f.leaves)
		f.columns = append(f.columns, c)
	}
	if len(rest) > 0 {
		return errors.New("its schema has elements outside its root")
	}
	f.meta.FileMetaData.Schema = prepared
	return buildSchema(f.meta)
}

func buildSchema(meta *metadata.FileMetaData) error {
	root, err := schema.FromParquet(meta.FileMetaData.Schema)
	if err == nil {
		meta.Schema = schema.NewSchema(root.(*schema.GroupNode))
	}
	return err
}

// isUnderstood reports whether Arrow finds a type for every column.
func isUnderstood(meta *metadata.FileMetaData) bool {
	return nil == guard(func() error {
		if err := buildSchema(meta); err != nil {
			return err
		}
		_, err := pqarrow.NewSchemaManifest(meta.Schema, meta.KeyValueMetadata(), nil)
		return err
	})
}
