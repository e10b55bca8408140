package duck

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/duck/internal/embedded"
)

var (
	missingExtension = regexp.MustCompile(`(\w+)\.duckdb_extension" not found|exists in the (\w+) extension|requires the extension (\w+) to be loaded|Failed to download extension "(\w+)"`)
	missingTable     = regexp.MustCompile(`Table with name "?([^"!\n]+?)"? does not exist`)
)

// advise puts a message of DuckDB's in the terms of Edgewise, where that helps.
func advise(message string, r *embedded.Request) string {
	if found := missingExtension.FindAllStringSubmatch(message, -1); found != nil {
		return howToInstall(cmp.Or(found[len(found)-1][1:]...), message)
	}
	// The advice above quotes nothing, and must stay whole even if the password is "postgres".
	message = withoutSecrets(message, r.SQL)
	if found := missingTable.FindStringSubmatch(message); found != nil {
		return message + aboutTable(found[1], r.Views)
	}
	switch {
	case strings.HasPrefix(message, "Out of Memory Error"):
		first, _, _ := strings.Cut(message, "\n")
		return first + "\nThe query needs more memory than DuckDB may use, which is half of what is available unless you SET memory_limit."
	case strings.HasPrefix(message, "FATAL Error"), strings.HasPrefix(message, "INTERNAL Error"):
		return message + "\nCall duck.Close() to start with a new database."
	}
	return message
}

func aboutTable(missing string, views []embedded.View) string {
	var names []string
	for _, view := range views {
		if strings.EqualFold(view.Graph, missing) {
			return fmt.Sprintf("\n%[1]s is a graph: its tables are %[1]s.edges and %[1]s.vertices.", view.Graph)
		}
		names = append(names, view.String())
	}
	if names == nil {
		return "\nA query sees the variables at the top level of a notebook's cells, and what is in Options.Tables."
	}
	return "\nThe tables from Go are " + phrase.Quoted(names) + "."
}

func howToInstall(extension, message string) string {
	problem := fmt.Sprintf("this query needs DuckDB's extension %[1]s, which is not installed.\nTo download it, run the SQL: INSTALL %[1]s\n", extension)
	if strings.Contains(message, "Failed to download") {
		problem = fmt.Sprintf("DuckDB's extension %s could not be downloaded.\n", extension)
	}
	return problem + fmt.Sprintf(`Without access to DuckDB's site, take it from PyPI, here or on a like machine from which you copy the folder:
    pip install --no-deps --target ext duckdb-extension-%[2]s==%[3]s
and run the SQL:
    INSTALL 'ext/duckdb_extension_%[1]s/extensions/v%[3]s/%[1]s.duckdb_extension'`,
		extension, strings.ReplaceAll(extension, "_", "-"), embedded.Version)
}
