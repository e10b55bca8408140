package main

import (
	"github.com/spf13/cobra"

	"github.com/edgewise-graph/edgewise/cmd/edgewise/internal/command"
	"github.com/edgewise-graph/edgewise/internal/io/formats"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

func init() {
	cmd := &cobra.Command{Use: "convert IN OUT", Short: "Write a graph in the format that OUT's extension names", Args: arguments}
	cmd.Long = cmd.Short + ": " + formats.Written(formats.Any) + ".\nWith .gz or .zst after it, the file is compressed. An OUT of - is CSV on standard output."
	loading := loadingFlags(cmd)
	var saving lab.SaveOptions
	savingFlags(cmd, &saving)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return command.Convert(args[0], *loading, args[1], saving)
	}
	root.AddCommand(cmd)
}
