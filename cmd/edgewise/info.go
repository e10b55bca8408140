package main

import (
	"github.com/edgewise-graph/edgewise/cmd/edgewise/internal/command"
	"github.com/spf13/cobra"
)

func init() {
	cmd := &cobra.Command{Use: "info FILE", Short: "Summarize a graph", Args: arguments}
	asJSON := cmd.Flags().Bool("json", false, "print the counts as JSON")
	loading := loadingFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error { return command.Info(args[0], *loading, *asJSON) }
	root.AddCommand(cmd)
}
