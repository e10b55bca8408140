// Package grb is GraphBLAS: graph algorithms as sparse linear algebra over
// semirings. It follows the draft GraphBLAS C++ API, and the C specification
// where the draft is silent.
//
// A [Matrix] or [Vector] stores some entries, and has nothing at the other
// positions: an absent entry is not a zero, and a stored zero stays stored.
// [FloatMatrix], [IntVector] and their kin have no type parameters, so notebook
// cells can use them.
//
// An operation takes its output first, and [Options] last:
//
//	err := grb.Multiply(next, frontier, a, grb.AnyPair, grb.Options{
//		Mask: grb.Complement(grb.Structure(seen)), Replace: true})
//
// The output may also be an input or the mask. An operation that fails leaves
// it as it was. Results are the same, bit for bit, on any number of cores.
//
// Built-in operators compute in bool, int64 or float64, whichever is the widest
// among the output and the values that they read. The result is then converted
// to the type of the output.
package grb

// Version names the draft that the package conforms to, GraphBLAS C++ API 0.1a,
// by the value of its macro GRAPHBLAS_CPP_VERSION.
const Version = 202207
