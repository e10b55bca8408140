package main

import (
	"github.com/spf13/cobra"

	"github.com/edgewise-graph/edgewise/kernel"
)

func init() {
	var options kernel.LabOptions
	command := &cobra.Command{
		Use:   "lab [DIR]",
		Short: "Start JupyterLab, with the kernel and the tutorial",
		Long: "Start JupyterLab in DIR or the current folder, with the kernel and the tutorial.\n" +
			"It listens on loopback and asks for a token, which is JUPYTER_TOKEN if that is set.",
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				options.Dir = args[0]
			}
			return kernel.Lab(cmd.Context(), options)
		},
	}
	flags := command.Flags()
	flags.BoolVar(&options.NoBrowser, "no-browser", false, "print the address, and open no browser")
	flags.IntVar(&options.Port, "port", 0, "the port to listen on (default: the first free one from 8888)")
	flags.StringVar(&options.IP, "ip", "127.0.0.1", "the `address` to listen on; change it only inside a container")
	root.AddCommand(command)
}
