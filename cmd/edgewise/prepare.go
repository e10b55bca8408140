package main

import (
	"github.com/spf13/cobra"

	"github.com/edgewise-graph/edgewise/kernel"
)

func init() {
	root.AddCommand(&cobra.Command{
		Use:   "prepare",
		Short: "Compile ahead what the first %%native cell would wait for",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return kernel.Prepare(cmd.Context())
		},
	})
}
