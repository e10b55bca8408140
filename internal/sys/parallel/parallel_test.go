package parallel

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
)

func TestForVisitsEachItemOnce(t *testing.T) {
	for _, n := range []int{0, 1, 7, 8, 1000} {
		visits := make([]int, n)
		err := For(t.Context(), n, 8, func(_, lo, hi int) {
			for i := lo; i < hi; i++ {
				visits[i]++
			}
		})
		if err != nil || !slices.Equal(visits, slices.Repeat([]int{1}, n)) {
			t.Errorf("n=%d: visits %v, error %v", n, visits, err)
		}
	}
}

func TestForStopsWhenCanceled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := For(ctx, 1<<50, 1, func(_, _, _ int) { cancel() })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestEachReturnsTheLowestError(t *testing.T) {
	err := Each(t.Context(), 1000, func(_, i int) error {
		if i >= 37 {
			return fmt.Errorf("item %d", i)
		}
		return nil
	})
	if err == nil || err.Error() != "item 37" {
		t.Errorf("got %v", err)
	}
}

func TestWorkerPanicReachesCaller(t *testing.T) {
	defer func() {
		if p := recover(); p != "boom" {
			t.Errorf("recovered %v", p)
		}
	}()
	Run(3, func(worker int) {
		if worker == 2 {
			panic("boom")
		}
	})
}
