package plots

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

var (
	latitudeNames = regexp.MustCompile(`(?i)(^|[_ ])lat(itude)?($|[_ ])`)
	// The names of coordinates that have one unit, in any case.
	xNames = regexp.MustCompile(`(?i)^(x|lon|lng|long|longitude|easting)$`)
	yNames = regexp.MustCompile(`(?i)^(y|lat|latitude|northing)$`)
)

// coordinates are places that the user gave.
type coordinates struct {
	x, y       []float64
	geographic bool
	oneUnit    bool
	// laidOut says that they are this graph's own layout, and so may be nudged like the default.
	laidOut   bool
	positions *table.Table
}

func (n *network) placeable(u int) bool { return n.x == nil || !math.IsNaN(n.x[u]+n.y[u]) }

func (n *network) readCoordinates() (err error) {
	given := [2]any{n.X, n.Y}
	if n.Positions != nil {
		if n.X != nil || n.Y != nil || n.NetworkOptions.Layout != "" {
			return errors.New("give only one of Positions, a Layout, or X and Y")
		}
		if given, err = n.readPositions(); err != nil {
			return fmt.Errorf("the Positions: %w", err)
		}
	}
	x, err := vertexSeries(n.Graph, "X", given[0])
	if err != nil {
		return err
	}
	y, err := vertexSeries(n.Graph, "Y", given[1])
	switch {
	case err != nil || !x.given() && !y.given():
		return err
	case !x.given() || !y.given():
		return errors.New("give both X and Y, or neither")
	case n.NetworkOptions.Layout != "":
		return errors.New("give either a Layout, or X and Y")
	}
	if n.x, err = x.parsed().numbers(); err != nil {
		return fmt.Errorf("the X: %w", err)
	}
	if n.y, err = y.parsed().numbers(); err != nil {
		return fmt.Errorf("the Y: %w", err)
	}
	if n.positions != nil {
		n.oneUnit, y.name = true, given[1].(*table.Table).Names()[len(given[1].(*table.Table).Names())-1]
	}
	n.oneUnit = n.oneUnit || xNames.MatchString(x.name) && yNames.MatchString(y.name)
	south, north := extent(n.y)
	n.geographic = latitudeNames.MatchString(y.name) && south >= -90 && north <= 90
	if !n.geographic && n.oneUnit && graphOf(n.Positions) == nil && likeDegrees(n.x, n.y) {
		n.geographic, n.placeNotes = true, append(n.placeNotes, fmt.Sprintf("Takes %s and %s as longitude and latitude.", x.name, y.name))
	}
	return nil
}

// likeDegrees recognizes a town or a region, as OSMnx saves it: a small patch far from 0, within the range of degrees.
func likeDegrees(xs, ys []float64) bool {
	west, east := extent(xs)
	south, north := extent(ys)
	return west >= -180 && east <= 180 && south >= -85 && north <= 85 && !allWhole(ys) &&
		min(math.Abs(south), math.Abs(north)) > max(10, 5*(north-south), 3*(east-west))
}

// readPositions splits the table in one for x and one for y.
func (n *network) readPositions() (axes [2]any, err error) {
	if _, ok := n.Positions.(table.Tabular); !ok {
		return axes, fmt.Errorf("give the result of Layout, or a table of keys, x and y, not a %T", n.Positions)
	}
	if n.positions, err = tableOf(n.Positions); err != nil {
		return axes, err
	}
	of := graphOf(n.Positions)
	n.laidOut = of != nil && of.CSR() == n.CSR()
	return splitPositions(n.Graph, n.positions)
}

func splitPositions(g *graph.Graph, t *table.Table) (axes [2]any, err error) {
	names := t.Names()
	keys := names[:1:1]
	if slices.Contains(names, "vertex") {
		keys = []string{"vertex"}
	}
	if partition := (series{}).orPartitions(g); partition.given() && slices.Contains(names, partition.name) {
		keys = append(keys, partition.name)
	}
	for axis, pattern := range []*regexp.Regexp{xNames, yNames} {
		at := slices.IndexFunc(names, pattern.MatchString)
		if at < 0 || names[at] == keys[0] {
			return axes, fmt.Errorf("a column of keys, and then x and y, are needed, but the columns are %s", phrase.Quoted(names))
		}
		if axes[axis], err = t.Select(append(slices.Clone(keys), names[at])...); err != nil {
			return axes, err
		}
	}
	return axes, nil
}
