package main

import (
	"github.com/spf13/cobra"

	"github.com/edgewise-graph/edgewise/cmd/edgewise/internal/command"
)

func init() {
	cmd := &cobra.Command{Use: "query FILE CYPHER", Short: "Run a Cypher query and print its result as CSV", Args: arguments}
	var query command.Query
	cmd.Flags().StringArrayVar(&query.Parameters, "param", nil, "`NAME=VALUE` of a parameter, as JSON or plain text; can be repeated")
	cmd.Flags().StringVar(&query.Out, "out", "-", "`FILE` to write, in the format of its extension")
	savingFlags(cmd, &query.Saving)
	loading := loadingFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error { return query.Do(args[0], *loading, args[1]) }
	root.AddCommand(cmd)
}
