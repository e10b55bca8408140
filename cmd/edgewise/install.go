package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/edgewise-graph/edgewise/kernel"
)

func init() {
	root.AddCommand(&cobra.Command{
		Use:   "install",
		Short: "Register the kernel with your own Jupyter",
		Long:  "Register this binary as the kernel \"edgewise\" of your own Jupyter, in JUPYTER_DATA_DIR if that is set.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			dir, err := kernel.Install(cmd.Context())
			if err == nil {
				fmt.Println("Registered the kernel in", dir)
			}
			return err
		},
	})
}
