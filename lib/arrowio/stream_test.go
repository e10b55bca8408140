package arrowio_test

import (
	"bytes"
	"runtime"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/arrowio"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestALargeBatchIsAllocatedOnlyAsItArrives(t *testing.T) {
	text := string(bytes.Repeat([]byte("x"), 40<<20))
	whole := written(must(table.New([]string{"text"}, table.Strings(text))), arrowio.ArrowStream)
	if got := must(must(arrowio.ReadTable(ctx, bytes.NewReader(whole))).Strings("text")); !slices.Equal(got, []string{text}) {
		t.Error("the text has changed")
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := arrowio.ReadTable(ctx, bytes.NewReader(whole[:4096]))
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; err == nil || taken > 20<<20 {
		t.Errorf("a stream cut short took %d bytes, and gave the error %v", taken, err)
	}
}
