package main

import (
	"fmt"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/spf13/cobra"
)

// arguments accepts as many arguments as the command's usage line names.
func arguments(cmd *cobra.Command, args []string) error {
	if names := strings.Fields(cmd.Use)[1:]; len(args) != len(names) {
		return fmt.Errorf("got %s; the usage is: %s", phrase.Count(len(args), "argument"), cmd.UseLine())
	}
	return nil
}

// menu makes a command whose first argument, a noun, chooses a subcommand.
// Left alone, cobra would answer an unknown one with help and success.
func menu(use, short, noun string) *cobra.Command {
	return &cobra.Command{
		Use: use, Short: short,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(cmd *cobra.Command, args []string) error {
			var names []string
			for _, sub := range cmd.Commands() {
				names = append(names, sub.Name())
			}
			if len(args) == 0 {
				return fmt.Errorf("say which %s: %s", noun, strings.Join(names, ", "))
			}
			hint := phrase.Suggest(args[0], names)
			if hint == "" {
				hint = "; choose one of " + strings.Join(names, ", ")
			}
			return fmt.Errorf("unknown %s %s%s", noun, phrase.Quote(args[0]), hint)
		},
	}
}
