// Package argument checks the arguments of exported functions.
package argument

import "fmt"

// Options returns the only element of opts, or the zero value if there is none.
// More than one is an error, since all but one would be ignored.
func Options[T any](opts []T) (T, error) {
	var zero T
	switch len(opts) {
	case 0:
		return zero, nil
	case 1:
		return opts[0], nil
	}
	return zero, fmt.Errorf("%d values of %T were given: put all options in one", len(opts), zero)
}
