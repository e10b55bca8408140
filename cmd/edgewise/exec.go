package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/io/textfile"
	"github.com/edgewise-graph/edgewise/kernel"
)

func init() {
	var code string
	command := &cobra.Command{
		Use:     "exec FILE | -e CODE",
		Short:   "Run a file or some code as one cell",
		Long:    "Run a file or some code as one cell, and exit with 1 if it fails. FILE - is standard input.",
		Example: `  edgewise exec -e 'lab.Sample("flights").PageRank().Top(5)'`,
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("eval") == (len(args) == 1) {
				return errors.New("exec takes either a file or -e CODE")
			}
			if len(args) == 1 {
				text, err := readCell(args[0])
				if err != nil {
					return err
				}
				code = text
			}
			return exitIfCellFailed(kernel.Exec(cmd.Context(), code))
		},
	}
	command.Flags().StringVarP(&code, "eval", "e", "", "the `code` to run")
	root.AddCommand(command)
}

func readCell(path string) (code string, err error) {
	file := os.Stdin
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return "", err
		}
		defer file.Close()
	}
	code, notes, err := textfile.ReadAll(file, "")
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	for _, note := range notes {
		ambient.Note(ambient.Context(), note)
	}
	if !strings.Contains(code, "\n") {
		code = strings.ReplaceAll(code, "\r", "\n")
	}
	return code, nil
}
