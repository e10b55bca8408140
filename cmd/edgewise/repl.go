package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/kernel"
)

func init() {
	root.Long = root.Short + ".\n\nWithout a command, edgewise starts the REPL."
	root.RunE = func(cmd *cobra.Command, _ []string) error {
		return exitIfCellFailed(kernel.REPL(cmd.Context()))
	}
}

// exitIfCellFailed keeps main from adding to a report that is already printed.
func exitIfCellFailed(err error) error {
	if errors.Is(err, kernel.ErrFailed) {
		ambient.Exit()
		var exit interface{ ExitCode() int }
		if errors.As(err, &exit) {
			os.Exit(exit.ExitCode())
		}
		os.Exit(1)
	}
	return err
}
