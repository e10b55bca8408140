package main

import (
	"github.com/edgewise-graph/edgewise/cmd/edgewise/internal/command"
	"github.com/spf13/cobra"
)

func init() {
	generate := menu("generate KIND OUT", "Write a seeded random graph", "kind of graph")
	for _, generator := range command.Generators() {
		cmd := &cobra.Command{Use: generator.Name + " OUT", Short: generator.Summary, Args: arguments}
		flags := cmd.Flags()
		flags.SortFlags = false
		for _, p := range generator.Parameters {
			switch value := p.Value.(type) {
			case *int:
				flags.IntVar(value, p.Name, 0, p.Help+" (required)")
			case *float64:
				flags.Float64Var(value, p.Name, 0, p.Help+" (required)")
			}
			cobra.CheckErr(cmd.MarkFlagRequired(p.Name))
		}
		command.BindOptions(flags, generator.Name, generator.Options)
		cmd.RunE = func(_ *cobra.Command, args []string) error { return command.Generate(generator, args[0]) }
		generate.AddCommand(cmd)
	}
	root.AddCommand(generate)
}
