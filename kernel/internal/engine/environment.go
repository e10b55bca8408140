package engine

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
)

// A notebook keeps what is printed, and gets passed around.
var sensitive = regexp.MustCompile(`(?i)^[^=]*(key|token|secret|passw|credential|auth)|://[^/@]*@`)

func (*Engine) environment(_ context.Context, s step, front Front) ([]any, error) {
	if s.argument == "" {
		for _, entry := range slices.Sorted(slices.Values(os.Environ())) {
			if name, _, _ := strings.Cut(entry, "="); sensitive.MatchString(entry) {
				entry = name + "=<hidden>"
			}
			fmt.Fprintln(front.Stdout, entry)
		}
		return nil, nil
	}
	if end := strings.IndexAny(s.argument, "= \t"); end >= 0 {
		value := strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(s.argument[end:]), "="))
		if err := os.Setenv(s.argument[:end], value); err != nil {
			return nil, fmt.Errorf("%%env takes NAME=VALUE: %w", err)
		}
		return nil, nil
	}
	value, found := os.LookupEnv(s.argument)
	if !found {
		return nil, fmt.Errorf("the environment variable %s is not set", s.argument)
	}
	return []any{value}, nil
}
