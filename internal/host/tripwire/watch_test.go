package tripwire

import (
	"context"
	"runtime"
	"sync"
	"testing"
	"time"
)

//go:noinline
func collectAtDepth(depth int) byte {
	var frame [1024]byte
	if depth == 0 {
		runtime.GC()
		return 0
	}
	frame[depth%len(frame)] = collectAtDepth(depth - 1)
	return frame[depth/2%len(frame)]
}

func TestEarlierDeepRecursionDoesNotFailALaterCell(t *testing.T) {
	var group sync.WaitGroup
	crowd := func(context.Context) {
		for range 300 {
			group.Go(func() { time.Sleep(20 * watchInterval) })
		}
		group.Wait()
	}
	crowd(t.Context()) // only a goroutine that is reused gets the larger stack
	group.Go(func() { collectAtDepth(60_000) })
	group.Wait()
	if err := Watch(t.Context(), crowd); err != nil {
		t.Error(err)
	}
}
