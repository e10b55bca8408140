package main

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/edgewise-graph/edgewise/internal/testkit/promise"
)

func TestFlags(t *testing.T) { promise.Check(t, "flags.txt", listing(root)) }

// listing has a line for a command, the arguments that it always needs, each of its flags, and those of its subcommands.
func listing(cmd *cobra.Command) []string {
	lines := []string{cmd.CommandPath()}
	if required := strings.Fields(cmd.Use)[1:]; len(required) > 0 && !strings.ContainsAny(cmd.Use, "[|") {
		lines = append(lines, cmd.CommandPath()+" "+strings.Join(required, " "))
	}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		line := cmd.CommandPath() + " --" + f.Name + " " + f.Value.Type()
		if f.DefValue != "" {
			line += " = " + f.DefValue
		}
		if lines = append(lines, line); f.Shorthand != "" {
			lines = append(lines, cmd.CommandPath()+" -"+f.Shorthand+" is --"+f.Name)
		}
	})
	for _, sub := range cmd.Commands() {
		lines = append(lines, listing(sub)...)
	}
	return lines
}
