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
		Use:   "exec {FILE | -e CODE} [ARGUMENT...]",
		Short: "Run a file or some code as one cell",
		Long: "Run a file or some code as one cell. FILE - is standard input. The arguments are os.Args[1:].\n" +
			"The exit status is what the cell gives to os.Exit, or 1 if it fails.",
		Example: `  edgewise exec -e 'lab.Sample("flights").PageRank().Top(5)'
  edgewise exec rank.go routes.csv --top 5`,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if cmd.Flags().Changed("eval") {
				args = append([]string{"-e"}, args...)
			} else if len(args) == 0 {
				return errors.New("exec takes either a file or -e CODE")
			} else if code, err = readCell(args[0]); err != nil {
				return err
			}
			os.Args = args
			return exitIfCellFailed(kernel.Exec(cmd.Context(), code))
		},
	}
	command.Flags().StringVarP(&code, "eval", "e", "", "the `code` to run")
	command.Flags().SetInterspersed(false) // flags after the file are the cell's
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
