//go:build cgo

package embedded

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"time"
	"unicode/utf8"

	duckdb "github.com/duckdb/duckdb-go-bindings"

	"github.com/edgewise-graph/edgewise/internal/build/naive"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// bind gives a statement its parameters. No error has a value, which may be a secret.
func bind(statement duckdb.PreparedStatement, parameters map[string]any) error {
	for i := range duckdb.NParams(statement) {
		name := duckdb.ParameterName(statement, i+1)
		given, found := parameters[name]
		if !found {
			return fmt.Errorf("$%s has no value: define a variable of that name, or put it in Options.Parameters%s",
				name, phrase.Suggest(name, slices.Sorted(maps.Keys(parameters))))
		}
		value, err := valueOf(given)
		if err != nil {
			return fmt.Errorf("$%s: %w", name, err)
		}
		state := duckdb.BindValue(statement, i+1, value)
		duckdb.DestroyValue(&value)
		if state == duckdb.StateError {
			return fmt.Errorf("$%s cannot be bound", name)
		}
	}
	return nil
}

func valueOf(given any) (duckdb.Value, error) {
	switch given := given.(type) {
	case nil:
		return duckdb.CreateNullValue(), nil
	case []byte:
		return duckdb.CreateBlob(given), nil
	case time.Duration:
		return duckdb.CreateInterval(duckdb.NewInterval(0, 0, given.Microseconds())), nil
	case time.Time:
		switch {
		case given.Location() != naive.Zone:
			return duckdb.CreateTimestampTZ(duckdb.NewTimestamp(given.UnixMicro())), nil
		case given.Nanosecond()%1000 != 0:
			return duckdb.CreateTimestampNS(duckdb.NewTimestampNS(given.UnixNano())), nil
		}
		return duckdb.CreateTimestamp(duckdb.NewTimestamp(given.UnixMicro())), nil
	case table.Tabular:
		return duckdb.Value{}, errors.New("it is a table: name it without the $, as in IN (SELECT vertex FROM top)")
	}
	switch v := reflect.ValueOf(given); {
	case v.Kind() == reflect.Bool:
		return duckdb.CreateBool(v.Bool()), nil
	case v.CanInt():
		return duckdb.CreateInt64(v.Int()), nil
	case v.CanUint():
		return duckdb.CreateUInt64(v.Uint()), nil
	case v.CanFloat():
		return duckdb.CreateDouble(v.Float()), nil
	case v.Kind() == reflect.String:
		if !utf8.ValidString(v.String()) {
			return duckdb.Value{}, errors.New("its text is not UTF-8: give it as a []byte")
		}
		return duckdb.CreateVarcharLength(v.String(), duckdb.IdxT(v.Len())), nil
	case v.Kind() == reflect.Slice:
		return listOf(v)
	}
	return duckdb.Value{}, fmt.Errorf("a value of type %T cannot be a parameter: give a bool, number, string, time or duration, or a slice of them", given)
}

// listOf refuses items of several types, which DuckDB would round to the first.
func listOf(slice reflect.Value) (duckdb.Value, error) {
	var items []duckdb.Value
	defer func() {
		for i := range items {
			duckdb.DestroyValue(&items[i])
		}
	}()
	var model any
	for i := range slice.Len() {
		given := slice.Index(i).Interface()
		if model == nil {
			model = given
		} else if given != nil && reflect.TypeOf(given) != reflect.TypeOf(model) {
			return duckdb.Value{}, fmt.Errorf("it has items of the types %T and %T, and a list has one type", model, given)
		}
		item, err := valueOf(given)
		if err != nil {
			return duckdb.Value{}, err
		}
		items = append(items, item)
	}
	if model == nil {
		model = reflect.Zero(slice.Type().Elem()).Interface()
	}
	typed, err := valueOf(model)
	if err != nil {
		return duckdb.Value{}, err
	}
	defer duckdb.DestroyValue(&typed)
	list := duckdb.CreateListValue(duckdb.GetValueType(typed), items)
	if list.Ptr == nil {
		return list, errors.New("its items do not make a list")
	}
	return list, nil
}
