package main

import (
	"github.com/edgewise-graph/edgewise/cmd/edgewise/internal/command"
	"github.com/spf13/cobra"
)

func init() {
	cmd := &cobra.Command{Use: "convert IN OUT", Short: "Write a graph in the format that OUT's extension names", Args: arguments}
	loading := loadingFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error { return command.Convert(args[0], *loading, args[1]) }
	root.AddCommand(cmd)
}
