// Package option reads the one optional struct that a call takes last.
package option

import "fmt"

// One returns the only element of opts, or the zero value if there is none.
// More than one is an error, since all but one would be ignored.
func One[T any](opts []T) (T, error) {
	var zero T
	switch len(opts) {
	case 0:
		return zero, nil
	case 1:
		return opts[0], nil
	}
	return zero, fmt.Errorf("%d values of %T were given: put all options in one", len(opts), zero)
}
