package figure

import "time"

const day = 24 * 60 * 60

// timeStep is the least round span, in seconds, that is no less than x.
func timeStep(x float64) float64 {
	for _, step := range []float64{1, 5, 15, 60, 300, 900, 3600, 3 * 3600, 6 * 3600} {
		if step >= x {
			return step
		}
	}
	return day * max(1, RoundStep(x/day))
}

func timeText(seconds, step float64) string {
	layout := time.DateTime
	if step >= day {
		layout = time.DateOnly
	} else if step >= 60 {
		layout = "Jan 2 15:04"
	}
	return time.Unix(int64(seconds), 0).UTC().Format(layout)
}
