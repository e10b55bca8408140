package figure

// The colors of the light theme. [Dark] gives their counterparts.
const (
	Paper = "#ffffff"
	Ink   = "#1f2328"
	Muted = "#59636e"
	Grid  = "#e6e9ed"
	Rule  = "#9aa3ad"
	Wire  = "#66758a"
	// Other is for what has no value, or is in a group too small for a color of its own.
	Other = "#b6bcc4"
)

// Palette tells groups apart under the common kinds of color blindness. All
// but the last two are from Okabe and Ito's Color Universal Design.
var Palette = []string{"#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#4b2991", "#d9cb2b"}

// Ramp runs from little to much. Its lightness falls steadily, so it also reads in gray.
var Ramp = []string{"#e3f1cf", "#bfe3b4", "#8fd0b5", "#5bbabf", "#319ebf", "#217cb3", "#22589f", "#213883", "#111f56"}

var darkRamp = []string{"#232b4d", "#283f70", "#275a8c", "#25779a", "#2c949c", "#4aaf93", "#7fc784", "#bbdb7c", "#f5ec8e"}

// Dark maps each color that would not suit a dark page to one that does.
func Dark() map[string]string {
	dark := map[string]string{
		Paper: "#111111", Ink: "#e8eaed", Muted: "#a3abb5", Grid: "#2a2d32", Rule: "#666d76", Wire: "#93a3b8", Other: "#666c75",
		Palette[0]: "#2b8ad0", Palette[4]: "#8fd3f7", Palette[6]: "#8f6fe0",
	}
	for i, color := range Ramp {
		dark[color] = darkRamp[i]
	}
	return dark
}
