package figure

import "maps"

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

// Palette tells groups apart. Its first eight colors do so under the common kinds of
// color blindness too, and the first six are from Okabe and Ito's Color Universal Design.
var Palette = []string{
	"#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#4b2991", "#d9cb2b",
	"#a3123a", "#74c043", "#8a5a2b", "#9d6fe8", "#17cfc0", "#f0368f", "#1d5c2e", "#ff8f7a",
	"#3a4ff0", "#858a1c", "#a51fb0", "#124a5e",
}

// PathColors are for highlighted paths.
var PathColors = []string{Ink, "#e8590c", "#1c7ed6", "#2f9e44", "#c2255c"}

// Tints are for groups past the palette, which take them in turn.
var Tints = []string{"#9fc0dd", "#e8c58f", "#9fd0ae", "#e6aab4", "#bfb0e0", "#cfd08c", "#92d0d4", "#cdb19f"}

// Ramp runs from little to much. Its lightness falls steadily, so it also reads in gray.
var Ramp = []string{"#e3f1cf", "#bfe3b4", "#8fd0b5", "#5bbabf", "#319ebf", "#217cb3", "#22589f", "#213883", "#111f56"}

var darkRamp = []string{"#232b4d", "#283f70", "#275a8c", "#25779a", "#2c949c", "#4aaf93", "#7fc784", "#bbdb7c", "#f5ec8e"}

// Dark maps each color that would not suit a dark page to one that does.
func Dark() map[string]string {
	dark := map[string]string{
		Wire: "#93a3b8", Other: "#666c75",
		Palette[0]: "#2b8ad0", Palette[4]: "#8fd3f7", Palette[6]: "#7457c9",
		Palette[8]: "#c92f55", Palette[14]: "#3a8049", Palette[19]: "#38788c",
	}
	for i, color := range Ramp {
		dark[color] = darkRamp[i]
	}
	maps.Copy(dark, darkPage)
	return dark
}

var darkPage = map[string]string{Paper: "#111111", Ink: "#e8eaed", Muted: "#a3abb5", Grid: "#2a2d32", Rule: "#666d76"}
