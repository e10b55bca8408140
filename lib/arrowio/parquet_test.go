package arrowio_test

import (
	"bytes"
	"encoding/binary"
	"strings"
	"testing"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/compress"
	"github.com/apache/arrow-go/v18/parquet/file"
	"github.com/apache/arrow-go/v18/parquet/schema"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/arrowio"
)

// rawParquet stores two values, "p" and "q", in each leaf of some fields. Where there are lists, they make one row.
func rawParquet(t *testing.T, fields []schema.Node, properties ...parquet.WriterProperty) []byte {
	var out bytes.Buffer
	root := must(schema.NewGroupNode("schema", parquet.Repetitions.Required, fields, -1))
	w := file.NewParquetWriter(&out, root, file.WithWriterProps(parquet.NewWriterProperties(properties...)))
	group := must(w.AppendRowGroupChecked())
	for range w.NumColumns() {
		leaf := must(group.NextColumn()).(*file.ByteArrayColumnChunkWriter)
		defined := leaf.Descr().MaxDefinitionLevel()
		must(leaf.WriteBatch([]parquet.ByteArray{[]byte("p"), []byte("q")}, []int16{defined, defined}, []int16{0, leaf.Descr().MaxRepetitionLevel()}))
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func leafOf(name string, repetition parquet.Repetition, kind schema.LogicalType) schema.Node {
	return must(schema.NewPrimitiveNodeLogical(name, repetition, kind, parquet.Types.ByteArray, -1, -1))
}

func textOrError(stored []byte, opts ...arrowio.Options) string {
	read, err := arrowio.ReadTable(ctx, bytes.NewReader(stored), opts...)
	if err != nil {
		return err.Error()
	}
	return strings.Join(append(lines(read, 9), read.Notes()...), ";")
}

func TestParquetAnnotationsAndOldLayouts(t *testing.T) {
	required, optional, repeated := parquet.Repetitions.Required, parquet.Repetitions.Optional, parquet.Repetitions.Repeated
	group := func(name string, repetition parquet.Repetition, kind schema.LogicalType, children ...schema.Node) schema.Node {
		return must(schema.NewGroupNodeLogical(name, repetition, children, kind, -1))
	}
	text := func(name string, repetition parquet.Repetition) schema.Node {
		return leafOf(name, repetition, schema.StringLogicalType{})
	}
	list, plain := schema.ListLogicalType{}, schema.LogicalType(nil)
	for _, c := range []struct {
		field schema.Node
		want  string
	}{
		{leafOf("x", required, schema.EnumLogicalType{}), "p;q"},
		{text("x", repeated), `["p","q"]`},
		{group("x", optional, list, text("array", repeated)), `["p","q"]`},
		{group("x", optional, list, group("array", repeated, plain, text("s", required))), `[{"s":"p"},{"s":"q"}]`},
		{group("x", optional, list, group("array", repeated, list, text("array", repeated))), `[["p","q"]]`},
		{group("x", optional, list, group("x_tuple", repeated, list, group("list", repeated, plain, text("element", optional)))), `[["p","q"]]`},
		{group("x", optional, list, group("bag", repeated, plain, text("s", repeated))), `[{"s":["p","q"]}]`},
		// Presto wrote maps whose keys are optional.
		{group("x", optional, schema.MapLogicalType{}, group("map", repeated, plain, text("key", optional), text("value", optional))),
			`{"map":[{"key":"p","value":"p"},{"key":"q","value":"q"}]};column "x" has a Parquet type that is not known`},
	} {
		if got := textOrError(rawParquet(t, []schema.Node{c.field})); got != c.want && !strings.HasPrefix(got, c.want+",") {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestALogicalTypeOfTheFuture(t *testing.T) {
	stored := rawParquet(t, []schema.Node{leafOf("x", parquet.Repetitions.Required, schema.BSONLogicalType{})})
	// In the compact protocol: the converted type BSON, then the logical type with its member 13. Member 9 is not assigned.
	changed := bytes.Replace(stored, []byte{0x25, 40, 0x4c, 0xdc}, []byte{0x25, 40, 0x4c, 0x9c}, 1)
	if got := textOrError(changed); !strings.HasPrefix(got, `70;71;column "x" has a Parquet type that is not known`) {
		t.Error(got)
	}
}

func TestJSONThatIsNotUTF8CanBeSaved(t *testing.T) {
	stored := rawParquet(t, []schema.Node{leafOf("x", parquet.Repetitions.Required, schema.JSONLogicalType{})})
	read := must(arrowio.ReadTable(ctx, bytes.NewReader(bytes.Replace(stored, []byte("\x01\x00\x00\x00p"), []byte("\x01\x00\x00\x00\xff"), 1))))
	if got := textOrError(written(read, arrowio.Arrow)); got != "ff;71" {
		t.Error(got)
	}
}

func TestADecimalWhoseScaleIsOutOfRange(t *testing.T) {
	kind := &arrow.Decimal128Type{Precision: 5, Scale: 300}
	values := array.MakeArrayOfNull(memory.DefaultAllocator, kind, 1)
	batch := array.NewRecordBatch(arrow.NewSchema([]arrow.Field{{Name: "x", Type: kind}}, nil), []arrow.Array{values}, 1)
	if _, err := arrowio.ReadTable(ctx, batch); err == nil || !strings.Contains(err.Error(), "scale") {
		t.Error(err)
	}
}

// hadoopFrames packs as Hadoop does, here a byte to a block.
type hadoopFrames struct{ compress.Codec }

func (c hadoopFrames) EncodeLevel(_, data []byte, _ int) (packed []byte) {
	for i := range data {
		block := c.Encode(nil, data[i:i+1])
		packed = append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(packed, 1), uint32(len(block))), block...)
	}
	return packed
}

func TestHadoopsLZ4(t *testing.T) {
	bare := must(compress.GetCodec(compress.Codecs.Lz4Raw))
	for _, codec := range []compress.Codec{hadoopFrames{bare}, bare} {
		compress.RegisterCodec(compress.Codecs.Lz4, codec)
		field := leafOf("x", parquet.Repetitions.Required, schema.StringLogicalType{})
		if got := textOrError(rawParquet(t, []schema.Node{field}, parquet.WithCompression(compress.Codecs.Lz4))); got != "p;q" {
			t.Errorf("%T: %s", codec, got)
		}
	}
}

func TestEncryptedParquetIsCalledThat(t *testing.T) {
	const key = "0123456789012345"
	fields := []schema.Node{leafOf("open", parquet.Repetitions.Required, schema.StringLogicalType{}), leafOf("secret", parquet.Repetitions.Required, nil)}
	whole := rawParquet(t, fields, parquet.WithEncryptionProperties(parquet.NewFileEncryptionProperties(key)))
	for _, format := range []arrowio.Format{"", arrowio.Parquet} {
		if got := textOrError(whole, arrowio.Options{Format: format}); !strings.Contains(got, "it is encrypted Parquet") || strings.Contains(got, "damaged") {
			t.Errorf("Format %q: %s", format, got)
		}
	}
	secret := parquet.ColumnPathToEncryptionPropsMap{"secret": parquet.NewColumnEncryptionProperties("secret", parquet.WithKey(key))}
	partly := parquet.NewFileEncryptionProperties(key, parquet.WithPlaintextFooter(), parquet.WithEncryptedColumns(secret))
	if got := textOrError(rawParquet(t, fields, parquet.WithEncryptionProperties(partly))); got != `p;q;column "secret" is left out: it is encrypted` {
		t.Error(got)
	}
}

func TestHardPublicParquetFiles(t *testing.T) {
	for name, want := range map[string]string{
		"parquet-hard/datapage_v1-corrupt-checksum":      "has the wrong checksum",
		"parquet-hard/datapage_v2_empty_datapage.snappy": "",
		"parquet-hard/old_list_structure":                "[[1,2],[3,4]]",
		"parquet-hard/unknown-logical-type":              "known string 1 756e6b6e6f776e20737472696e672031;",
		"parquet/int96_from_spark":                       ";2024-01-01T01:00:00;2024-01-01T20:34:56.123456;2024-12-30T23:00:00;290000-12-30T23:00:00;9999-12-31T03:00:00",
	} {
		if got := rowsOf(testenv.Shared(t, "data/"+name+".parquet")); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
