package parquetfile

import (
	"encoding/base64"
	"strings"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/flight"

	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/ipccheck"
)

// arrowSchemaKey is where writers built on Arrow keep the types that Parquet lacks.
const arrowSchemaKey = "ARROW:schema"

// prepareArrowSchema takes from the stored Arrow schema the types that Arrow's
// reader fails on. A schema that still fails is dropped, since it only refines Parquet's.
func (f *footer) prepareArrowSchema() {
	pairs := f.meta.FileMetaData.KeyValueMetadata
	for _, pair := range pairs {
		if pair.Key != arrowSchemaKey || pair.Value == nil {
			continue
		}
		if guard(func() error { return f.simplify(pair.Value) }) != nil || !isUnderstood(f.meta) {
			pair.Key = ""
		}
	}
}

func (f *footer) simplify(encoded *string) error {
	data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(*encoded, "="))
	if err != nil {
		return err
	}
	data, wide, err := ipccheck.Schema(data)
	if err != nil {
		return err
	}
	stated, err := flight.DeserializeSchema(data, arrowcol.Allocator)
	if err != nil || stated.NumFields() != len(f.columns) {
		return err
	}
	fields := stated.Fields()
	for i, c := range f.columns {
		leaves := f.leaves[c.firstLeaf:c.endLeaf]
		if arrowcol.CountLeaves(fields[i].Type) != len(leaves) {
			continue
		}
		fields[i].Type = arrowcol.ReplaceTypes(fields[i].Type, func(at int, kind arrow.DataType) arrow.DataType {
			physical := f.meta.Schema.Column(c.firstLeaf + at)
			switch signed, isWide := wide[ipccheck.Leaf{Column: i, Index: at}]; {
			case isWide && physical.TypeLength() == 16 && signed:
				leaves[at].stored = int128
			case isWide && physical.TypeLength() == 16:
				leaves[at].stored = uint128
			case kind.ID() == arrow.DURATION:
				leaves[at].stated = kind
				return arrow.PrimitiveTypes.Int64
			case leaves[at].stored == int96:
				leaves[at].stated = kind
				return arrow.Null // which says nothing
			case leaves[at].stored != asRead:
				return arrow.Null
			case kind.ID() == arrow.DICTIONARY && fields[i].Type.ID() != arrow.DICTIONARY: // only one at the top is read
				return arrow.Null
			}
			return kind
		})
		fields[i].Nullable = true
	}
	*encoded = encodeSchema(arrow.NewSchema(fields, nil))
	return nil
}

func encodeSchema(schema *arrow.Schema) string {
	return base64.StdEncoding.EncodeToString(flight.SerializeSchema(schema, arrowcol.Allocator))
}
