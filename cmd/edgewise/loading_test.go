package main

import (
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/edgewise-graph/edgewise/lib/lab"
)

func TestEveryLoadOptionHasItsFlag(t *testing.T) {
	wordStart := regexp.MustCompile(`([a-z])([A-Z])`)
	for field := range reflect.TypeFor[lab.LoadOptions]().Fields() {
		if field.Name == "Context" {
			continue
		}
		cmd, flag := &cobra.Command{}, strings.ToLower(wordStart.ReplaceAllString(field.Name, "$1-$2"))
		opt := loadingFlags(cmd)
		if err := cmd.Flags().Set(flag, "1"); err != nil || reflect.ValueOf(*opt).FieldByName(field.Name).IsZero() {
			t.Errorf("--%s does not set %s: %v", flag, field.Name, err)
		}
	}
}
