package scene

import "testing"

func TestAWideCurveHasNoNotchWhereItTurnsSteep(t *testing.T) {
	controls := []Point{{10, 10}, {60, 40}, {90, 90}}
	curve := Line{Curve(16, controls...), Style{Stroke: "#000000", Width: 8}}
	picture := (&Scene{Width: 100, Height: 100, Background: "#ffffff", Shapes: []Shape{curve}}).paint()
	for _, p := range Curve(200, controls...)[20:180] {
		for _, aside := range []float64{-2, 2} {
			if c := picture.RGBAAt(int((p.X+aside)*Density), int((p.Y-aside)*Density)); c.R > 50 {
				t.Fatalf("the line is %v beside %v", c, p)
			}
		}
	}
}
