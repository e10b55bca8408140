package plots

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/edgewise-graph/edgewise/lib/table"
)

// AsGroups marks values as the names of groups, for an option such as Color that
// would take numbers as amounts. It takes whatever that option does.
func AsGroups(values any) any { return asGroups{values} }

type asGroups struct{ values any }

// labels is a column whose values name groups, whatever their type.
type labels struct{ table.Column }

func (s series) asGroups() series {
	if s.name == "value" {
		s.name = "group"
	}
	if s.given() {
		s.Column = labels{s.Column}
	}
	return s
}

// groupNames are the names of columns whose integers are labels and not amounts.
var groupNames = regexp.MustCompile(`(?i)(^|[_ ])(community|component|part|partition|group|cluster|class|category|type|label|colou?r|side|leiden|louvain|modularity|id)$`)

func (s series) isAmount() bool {
	_, named := s.Column.(labels)
	return !named && isNumeric(s.Column) && (s.Type() == table.Float64 || !groupNames.MatchString(s.name))
}

// paint is an option for color, once read: groups, amounts, one color for all, or nothing.
type paint struct {
	series
	groups  groups
	amounts []float64
	fixed   string
}

func paintOf(s series) paint {
	p := paint{series: s}
	if !s.given() {
		return p
	}
	_, named := s.Column.(labels)
	if s.isAmount() {
		p.amounts, _ = s.numbers() // it is numeric
	} else if numbers, err := s.parsed().numbers(); !named && err == nil && !allWhole(numbers) { // measures that were stored as text
		p.amounts = numbers
	} else {
		p.groups = groupsOf(s)
	}
	return p
}

var hexColor = regexp.MustCompile(`^#[0-9a-f]{6}$`)

// readPaint takes what read does, or else the name of a color.
func readPaint(values any, read func(values any) (series, error)) (paint, error) {
	if wrapped, ok := values.(asGroups); ok {
		s, err := read(wrapped.values)
		return paintOf(s.asGroups()), err
	}
	s, err := read(values)
	if err == nil {
		return paintOf(s), nil
	}
	name, _ := values.(string)
	if name = strings.ToLower(name); len(name) == len("#rgb") && name[0] == '#' {
		name = string([]byte{'#', name[1], name[1], name[2], name[2], name[3], name[3]})
	}
	if c, known := colornames.Map[name]; known {
		name = fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
	}
	if !hexColor.MatchString(name) {
		return paint{}, err
	}
	return paint{fixed: name}, nil
}

// oneNumber reads an option that gives all marks one size in pixels. It gives 0 for any other value.
func oneNumber(option string, value any) (float64, error) {
	const most = 40
	var x float64
	switch v := value.(type) {
	case int:
		x = float64(v)
	case int64:
		x = float64(v)
	case float64:
		x = v
	default:
		return 0, nil
	}
	if x <= 0 || x > most || math.IsNaN(x) {
		return 0, fmt.Errorf("a number as the %s is in pixels, above 0 and up to %d, not %v", option, most, value)
	}
	return x, nil
}
