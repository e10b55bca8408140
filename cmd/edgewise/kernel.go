package main

import (
	"github.com/spf13/cobra"

	"github.com/edgewise-graph/edgewise/kernel"
)

func init() {
	root.AddCommand(&cobra.Command{
		Use:   "kernel CONNECTION_FILE",
		Short: "Run the Jupyter kernel (Jupyter does this for you)",
		// Some clients, such as jupyter run, append arguments of their own.
		Args:               cobra.MinimumNArgs(1),
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(cmd *cobra.Command, args []string) error {
			return kernel.Serve(cmd.Context(), args[0])
		},
	})
}
