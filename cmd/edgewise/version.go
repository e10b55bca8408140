package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/edgewise-graph/edgewise/internal/host/version"
)

func init() {
	root.Version = version.String()
	root.SetVersionTemplate("edgewise {{.Version}}\n")
	root.Flags().Bool("version", false, "print the version") // left to cobra, it would take -v too
	root.AddCommand(&cobra.Command{
		Use: "version", Short: "Print the version, the commit and the Go release", Args: arguments,
		Run: func(*cobra.Command, []string) { fmt.Println("edgewise", root.Version) },
	})
}
