package spark

import (
	"fmt"
	"iter"
	"strings"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/arrowio"
	"github.com/edgewise-graph/edgewise/lib/spark/internal/connect"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// fetch streams the rows of relations, one after another, into one table.
func (j *job) fetch(parts ...connect.Relation) *table.Table {
	if j.err != nil {
		return nil
	}
	next, stop := iter.Pull2(func(yield func(arrow.RecordBatch, error) bool) {
		for _, part := range parts {
			for batch, err := range j.session.Batches(j.ctx, part) {
				if !yield(batch, err) {
					return
				}
			}
		}
	})
	defer stop()
	batch, err, more := next()
	if !j.check(err) {
		return nil
	}
	reader := array.ReaderFromIter(batch.Schema(), func(yield func(arrow.RecordBatch, error) bool) {
		for ; more && j.check(err); batch, err, more = next() {
			batch.Retain() // the reader releases it
			if !yield(batch, nil) {
				return
			}
		}
	})
	defer reader.Release()
	t, unread := arrowio.ReadTable(j.ctx, reader)
	j.check(unread)
	return t
}

// A transfer is a query whose rows, which may be many, are to come here.
type transfer struct {
	query string
	rows  int
	bytes int64
}

// sliceBytes is the most to ask for at once. The driver may have to hold all of
// a query's rows, and by default refuses more than 1 GiB.
var sliceBytes int64 = 256 << 20

// weigh works out, on the cluster, the bytes of the rows of a query.
func (j *job) weigh(query string, rows int) transfer {
	t, view := transfer{query: query, rows: rows}, j.view(connect.SQL(query))
	var lengths []string
	for _, column := range j.columns(view) {
		t.bytes += 8 * int64(rows)
		switch column.Type {
		case connect.Int, connect.Float, connect.Bool, connect.Date, connect.Timestamp:
		case connect.Decimal:
			t.bytes += 8 * int64(rows)
		case connect.String, "binary":
			lengths = append(lengths, fmt.Sprintf("coalesce(sum(octet_length(%s)), 0)", column.Name))
		default: // written out, an element takes at least 3 bytes, and in memory 8
			lengths = append(lengths, fmt.Sprintf("3 * coalesce(sum(octet_length(string(%s))), 0)", column.Name))
		}
	}
	if len(lengths) > 0 {
		t.bytes += int64(j.record("SELECT %s n FROM %s", strings.Join(lengths, " + "), view).int("n"))
	}
	return t
}

// afford fails unless so many bytes fit in memory.
func (j *job) afford(what string, bytes int64, advice string) {
	if err := memory.Check(what, bytes, 1); err != nil {
		j.fail("%w; %s", err, advice)
	}
}

// receive fetches all of a transfer, in slices by the hash of some columns.
func (j *job) receive(t transfer, hashed string) *table.Table {
	parts := []connect.Relation{connect.SQL(t.query)}
	if count := t.bytes/sliceBytes + 1; count > 1 {
		parts = nil
		for slice := range count {
			parts = append(parts, sql("SELECT * FROM (%s) WHERE pmod(hash(%s), %d) = %d", t.query, hashed, count, slice))
		}
	}
	rows := j.fetch(parts...)
	if j.err == nil && rows.NumRows() != t.rows {
		j.fail("%s came where %s were counted: the source has changed, so load it again", phrase.Count(rows.NumRows(), "row"), phrase.Int(t.rows))
	}
	return rows
}

// named returns the first columns of a fetched table under the user's names.
func (j *job) named(t *table.Table, names ...string) *table.Table {
	if j.err == nil {
		t, j.err = table.New(names, t.Columns()[:len(names)]...)
	}
	return t
}

// save writes a query, under the user's names, to Parquet files on the cluster.
func (j *job) save(path, query string, names []string) {
	if format, known := arrowio.FormatOf(path); path == "" || known && format != arrowio.Parquet {
		j.fail("cannot save to %s: the cluster writes a folder of Parquet files; for other formats, use Collect and lab.Save", phrase.Quote(path))
	}
	for _, name := range names {
		if strings.Contains(name, "${") {
			j.fail("cannot save column %q, since Spark would take ${ in its name for a variable: rename it in a Query", name)
		}
	}
	j.do(connect.SQL(query).Named(names).SaveParquet(path))
	if j.err != nil && strings.Contains(j.err.Error(), "[PATH_ALREADY_EXISTS]") {
		j.err = fmt.Errorf("%s exists on the cluster, and Save replaces nothing: choose a new path", phrase.Quote(path))
	}
}
