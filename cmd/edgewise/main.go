// Command edgewise is the notebook kernel, the REPL and the command line of
// Edgewise. Each file here declares one subcommand and its flags.
package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
)

var root = &cobra.Command{
	Use:           "edgewise",
	Short:         "Graph analysis in Go, cell by cell",
	SilenceUsage:  true,
	SilenceErrors: true,
}

func main() {
	err := root.Execute()
	ambient.Exit()
	if err != nil {
		fmt.Fprintln(os.Stderr, "edgewise:", markup.PrintableLines(err.Error()))
		os.Exit(1)
	}
}
