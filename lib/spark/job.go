package spark

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/arrowio"
	"github.com/edgewise-graph/edgewise/lib/spark/internal/connect"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// A job is the work of one call. After its first error every step does nothing
// and gives zero values, so an algorithm reads as its queries alone.
//
// Queries are formatted only from names that this package made, and from
// numbers. What a user wrote travels beside them: as a relation, a literal or rows.
type job struct {
	*Cluster
	ctx     context.Context
	task    *progress.Task
	err     error
	scratch []string // the tables to drop when the job ends
	kept    []string // and those to drop only if it fails
}

// run does work as a job, cleans up after it, and gives its result only if all of it succeeded.
func run[T any](ctx context.Context, c *Cluster, label string, work func(j *job) T) (result T, err error) {
	if c == nil || c.session == nil {
		return result, errors.New("there is no cluster: start with spark.Connect")
	}
	c.jobs.RLock()
	defer c.jobs.RUnlock()
	if c.open.Err() != nil {
		return result, errClosed
	}
	ctx, cancel := context.WithCancelCause(orAmbient(ctx))
	defer cancel(nil)
	defer context.AfterFunc(c.open, func() { cancel(errClosed) })()
	j := &job{Cluster: c, ctx: ctx, task: progress.Start(ctx, label+" on Spark", 0)}
	defer j.task.Finish()
	made := work(j)
	if j.err != nil {
		_ = c.drop(append(j.scratch, j.kept...)...) // Close tries again, and reports
		return result, j.err
	}
	_ = c.drop(j.scratch...)
	return made, nil
}

// check records an error, and reports whether the job is still sound.
func (j *job) check(err error) bool {
	if j.err == nil {
		j.err = err
	}
	return j.err == nil
}

func (j *job) fail(format string, args ...any) { j.check(fmt.Errorf(format, args...)) }

func (j *job) do(command connect.Command) {
	if j.err == nil {
		j.err = j.session.Do(j.ctx, command)
	}
}

func sql(format string, args ...any) connect.Relation {
	return connect.SQL(fmt.Sprintf(format, args...))
}

// double writes a number as SQL.
func double(x float64) string { return "double('" + strconv.FormatFloat(x, 'g', -1, 64) + "')" }

// view names a relation for later queries. It computes nothing.
func (j *job) view(r connect.Relation) string {
	name := j.newName()
	j.do(r.AsView(name))
	return name
}

func (j *job) columns(view string) (columns []connect.Column) {
	if j.err == nil {
		columns, j.err = j.session.Columns(j.ctx, connect.Table(view))
	}
	return columns
}

// mostSent is half of the largest message that a server takes by default.
const mostSent = 64 << 20

// send makes a view of a local table.
func (j *job) send(t *table.Table) string {
	var stream bytes.Buffer
	if j.err == nil && j.check(arrowio.WriteTable(j.ctx, &stream, t, arrowio.ArrowStream)) && stream.Len() > mostSent {
		j.fail("a local table of %s is too large to send, as the limit is %s: save it where the cluster can read it",
			memory.Format(float64(stream.Len())), memory.Format(mostSent))
	}
	return j.view(connect.Rows(stream.Bytes()))
}

// sendColumns makes a view of local columns.
func (j *job) sendColumns(names []string, columns ...table.Column) string {
	t, err := table.New(names, columns...)
	j.check(err)
	return j.send(t)
}

// record is a row of a small result, by column name. A null is the zero value.
type record map[string]any

func (r record) int(name string) int {
	value, _ := r[name].(int64)
	return int(value)
}

func (r record) float(name string) float64 {
	value, _ := r[name].(float64)
	return value
}

func (r record) text(name string) string { return table.Text(r[name]) }

// records fetches a small result.
func (j *job) records(format string, args ...any) (rows []record) {
	t := j.fetch(sql(format, args...))
	if j.err != nil {
		return nil
	}
	names, columns := t.Names(), t.Columns()
	for row := range t.NumRows() {
		r := record{}
		for i, column := range columns {
			r[names[i]] = column.Value(row)
		}
		rows = append(rows, r)
	}
	return rows
}

// record fetches the one row of a query, or nil if it has none.
func (j *job) record(format string, args ...any) record {
	if rows := j.records(format, args...); len(rows) > 0 {
		return rows[0]
	}
	return nil
}

func (j *job) count(from string) int { return j.record("SELECT count(*) n FROM %s", from).int("n") }
