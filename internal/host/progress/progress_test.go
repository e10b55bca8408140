package progress

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestOnlyLongCallsAreReported(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var updates []Update
		ctx := Watch(t.Context(), func(u Update) { updates = append(updates, u) })
		work := func(label string, d time.Duration) {
			task := Start(ctx, label, 10)
			task.Add(4)
			time.Sleep(d)
			task.Finish()
		}
		work("short", 400*time.Millisecond)
		work("long", 650*time.Millisecond)
		time.Sleep(time.Second)
		if len(updates) != 3 || updates[0] != (Update{"long", 4, 10, quietPeriod, false}) || !updates[2].Finished {
			t.Errorf("got %+v", updates)
		}
	})
}
