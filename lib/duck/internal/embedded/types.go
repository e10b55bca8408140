//go:build cgo

package embedded

import (
	"fmt"

	duckdb "github.com/duckdb/duckdb-go-bindings"

	"github.com/edgewise-graph/edgewise/lib/duck/internal/collect"
)

var (
	leafOf = map[duckdb.Type]collect.Leaf{
		duckdb.TypeBoolean: collect.Bool, duckdb.TypeHugeInt: collect.Int128, duckdb.TypeUHugeInt: collect.Uint128, duckdb.TypeUUID: collect.UUID,
	}
	// refused are the types that only DuckDB can read.
	refused = map[duckdb.Type]string{
		duckdb.TypeBit: "BIT", duckdb.TypeBigNum: "BIGNUM", duckdb.TypeTimeTZ: "TIMETZ", duckdb.TypeUnion: "UNION", duckdb.TypeVariant: "VARIANT",
	}
)

// leavesOf takes apart the type of each column of a result.
func leavesOf(result *duckdb.Result) ([][]collect.Leaf, error) {
	all := make([][]collect.Leaf, duckdb.ColumnCount(result))
	for i := range duckdb.IdxT(len(all)) {
		var err error
		if all[i], err = appendLeaves(nil, duckdb.ColumnLogicalType(result, i)); err != nil {
			return nil, fmt.Errorf("column %q: %w", duckdb.ColumnName(result, i), err)
		}
	}
	return all, nil
}

// appendLeaves destroys kind.
func appendLeaves(leaves []collect.Leaf, kind duckdb.LogicalType) (_ []collect.Leaf, err error) {
	defer duckdb.DestroyLogicalType(&kind)
	switch id := duckdb.GetTypeId(kind); {
	case refused[id] != "":
		return nil, fmt.Errorf("a table cannot hold the type %s: cast it, as with ::VARCHAR", refused[id])
	case id == duckdb.TypeList, id == duckdb.TypeMap: // a map is a list of structs
		return appendLeaves(leaves, duckdb.ListTypeChildType(kind))
	case id == duckdb.TypeArray:
		return appendLeaves(leaves, duckdb.ArrayTypeChildType(kind))
	case id == duckdb.TypeStruct:
		for i := duckdb.IdxT(0); i < duckdb.StructTypeChildCount(kind) && err == nil; i++ {
			leaves, err = appendLeaves(leaves, duckdb.StructTypeChildType(kind, i))
		}
		return leaves, err
	case id == duckdb.TypeVarchar && duckdb.LogicalTypeGetAlias(kind) == "JSON":
		return append(leaves, collect.JSON), nil
	default:
		return append(leaves, leafOf[id]), nil
	}
}
