package command

import (
	"reflect"
	"regexp"
	"strings"

	"github.com/spf13/pflag"
)

// optionHelp describes each option by its flag, or by "command flag" where
// commands differ. An option with empty help has no flag.
var optionHelp = map[string]string{
	"alpha":             "what each edge of a walk multiplies its worth by (default 0.1)",
	"damping":           "chance of following an edge (default 0.85)",
	"direction":         `edges to count: "in", "out" or "both" (default)`,
	"edge-factor":       "edges drawn for each vertex (default 16)",
	"exclude-neighbors": "leave out vertices that are joined already",
	"k":                 "most vertices to list for each source (default 10)",
	"max-depth":         "most edges to follow from a source",
	"max-iterations":    "most steps to take before giving up",
	"max-weight":        "give each edge a random whole weight from 1 to this",
	"maximum":           "find the heaviest forest",
	"measure":           `"jaccard" (default) or "adamic-adar"`,
	"method":            `"kruskal" (default) or "prim"`,
	"multigraph":        "keep the self-loops and repeated edges that are drawn",
	"order":             `"largest-first" (default) or "smallest-last"`,
	"resolution":        "above 1, the default, favors smaller communities",
	"samples":           "estimate from this many random sources",
	"seed":              "seed of the random choices",
	"tolerance":         "change below which the iteration ends",
	"unnormalized":      "give the plain sums",
	"weighted":          "use the weights",
	"directed":          "give the edges a direction",

	"betweenness from":      "estimate from this `KEY`; can be repeated",
	"edge-betweenness from": "estimate from this `KEY`; can be repeated",
	"pagerank from":         "send all random jumps to this `KEY`; can be repeated",
	"pagerank iterations":   "take exactly this many steps",
	"leiden iterations":     "number of passes (default 2)",
	"cdlp iterations":       "number of rounds (default 10)",
	"clustering directed":   "count each direction of an edge apart, as Graphalytics does",

	"unweighted":      "", // the loading flag of this name does the same
	"personalization": "", // a value for each vertex
}

var wordBoundary = regexp.MustCompile(`([a-z])([A-Z])`)

// flagName spells a field as a flag: MaxDepth is max-depth.
func flagName(field string) string {
	if field == "Sources" {
		return "from"
	}
	return strings.ToLower(wordBoundary.ReplaceAllString(field, "$1-$2"))
}

func helpOf(command, flag string) (help string, known bool) {
	if help, known = optionHelp[command+" "+flag]; !known {
		help, known = optionHelp[flag]
	}
	return help, known
}

// BindOptions gives each field of the struct that options points to a flag.
func BindOptions(flags *pflag.FlagSet, command string, options any) {
	if options == nil {
		return
	}
	for field, value := range reflect.ValueOf(options).Elem().Fields() {
		name := flagName(field.Name)
		help, _ := helpOf(command, name)
		if help == "" {
			continue
		}
		switch target := value.Addr().Interface().(type) {
		case *bool:
			flags.BoolVar(target, name, false, help)
		case *int:
			flags.IntVar(target, name, 0, help)
		case *float64:
			flags.Float64Var(target, name, 0, help)
		case *string:
			flags.StringVar(target, name, "", help)
		case *any:
			flags.Func(name, help, func(key string) error {
				keys, _ := (*target).([]string)
				*target = append(keys, key)
				return nil
			})
		}
	}
}
