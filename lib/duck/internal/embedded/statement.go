//go:build cgo

package embedded

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	duckdb "github.com/duckdb/duckdb-go-bindings"

	"github.com/edgewise-graph/edgewise/lib/duck/internal/collect"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// statements runs each statement of a text, and returns the result of the last.
func (d *database) statements(connection duckdb.Connection, sql string) (last *table.Table, err error) {
	var all duckdb.ExtractedStatements
	count := duckdb.ExtractStatements(connection, sql, &all)
	defer duckdb.DestroyExtracted(&all)
	if count == 0 {
		if message := duckdb.ExtractStatementsError(all); message != "" {
			return nil, errors.New(message)
		}
		return nil, errors.New("the query is empty")
	}
	for i := duckdb.IdxT(0); i < count && err == nil; i++ {
		last, err = d.statement(connection, all, i)
	}
	return last, err
}

func (d *database) statement(connection duckdb.Connection, all duckdb.ExtractedStatements, i duckdb.IdxT) (*table.Table, error) {
	if err := context.Cause(d.ctx); err != nil {
		return nil, err
	}
	var prepared duckdb.PreparedStatement
	defer duckdb.DestroyPrepare(&prepared)
	if duckdb.PrepareExtractedStatement(connection, all, i, &prepared) == duckdb.StateError {
		return nil, errors.New(duckdb.PrepareError(prepared))
	}
	if err := bind(prepared, d.request.Parameters); err != nil {
		return nil, err
	}
	var result duckdb.Result
	defer duckdb.DestroyResult(&result)
	if duckdb.ExecutePreparedStreaming(prepared, &result) == duckdb.StateError {
		return nil, errors.New(duckdb.ResultError(&result))
	}
	rows, err := d.fetch(connection, &result)
	if err != nil {
		// An unfinished statement holds its memory and its transaction until the next starts.
		_ = execute(connection, "SELECT 1")
		if d.ctx.Err() == nil && strings.HasPrefix(err.Error(), "INTERRUPT") && duckdb.PreparedStatementType(prepared) == duckdb.StatementTypeSelect {
			err = d.findCause(prepared)
		}
		return nil, err
	}
	if duckdb.ResultReturnType(result) == duckdb.ResultTypeNothing {
		return table.New(nil)
	}
	return rows, nil
}

// findCause runs a failed query again on one thread. When another thread fails
// while a result streams, DuckDB says only that it was interrupted.
func (d *database) findCause(prepared duckdb.PreparedStatement) error {
	threads, err := d.statements(d.side, "SELECT current_setting('threads')")
	if err == nil && execute(d.side, "SET threads = 1") == nil {
		defer func() { _ = execute(d.side, fmt.Sprint("SET threads = ", threads.Columns()[0].Value(0))) }()
	}
	var result duckdb.Result
	defer duckdb.DestroyResult(&result)
	for more := duckdb.ExecutePreparedStreaming(prepared, &result) != duckdb.StateError; more; {
		chunk := duckdb.FetchChunk(result)
		more = chunk.Ptr != nil
		duckdb.DestroyDataChunk(&chunk)
	}
	return errors.New(cmp.Or(duckdb.ResultError(&result), "the query failed for a cause that DuckDB did not keep, and that a second run did not have"))
}

func (d *database) fetch(connection duckdb.Connection, result *duckdb.Result) (*table.Table, error) {
	var options duckdb.ArrowOptions
	duckdb.ConnectionGetArrowOptions(connection, &options)
	defer duckdb.DestroyArrowOptions(&options)
	leaves, err := leavesOf(result)
	if err != nil {
		return nil, err
	}
	schema, err := schemaOf(result, options)
	if err != nil {
		return nil, err
	}
	rows := collect.New(schema, leaves)
	defer rows.Release()
	for d.ctx.Err() == nil {
		chunk := duckdb.FetchChunk(*result)
		if chunk.Ptr == nil {
			if message := duckdb.ResultError(result); message != "" {
				return nil, errors.New(message)
			}
			return rows.Table()
		}
		batch, err := toArrow(chunk, schema, options)
		duckdb.DestroyDataChunk(&chunk)
		if err != nil {
			return nil, err
		}
		if err := rows.Add(batch); err != nil {
			return nil, err
		}
	}
	return nil, context.Cause(d.ctx)
}
