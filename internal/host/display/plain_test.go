package display

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"
	"testing"
	"time"
)

type node struct {
	Name string
	Next *node
}

func TestPlain(t *testing.T) {
	ring, list, table := &node{Name: "a"}, []any{1, nil}, map[string]any{}
	ring.Next, list[1], table["self"] = ring, list, table
	shared := &node{Name: "s"}
	const holdsItself = "\nnote: cut off where the value holds itself"
	for want, value := range map[string]any{
		"{Name:a Next:<nil>}":                         node{Name: "a"},
		"[&{Name:s Next:<nil>} &{Name:s Next:<nil>}]": []*node{shared, shared},
		"[&7 1s failed <nil>]":                        []any{new(7), time.Second, errors.New("failed"), nil},
		"&{Name:a Next:…}" + holdsItself:              ring,
		"[1 …]" + holdsItself:                         list,
		"map[self:…]" + holdsItself:                   table,
	} {
		if got := Plain(value); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestPlainAgreesWithFmtOnTheRest(t *testing.T) {
	for _, value := range []any{
		nil, 1.5, "text", []byte("ab"), []int(nil), map[int]int(nil), (*int)(nil), [2][]string{{"a"}}, time.Unix(0, 0),
		map[int]bool{10: true, 9: false, -1: true}, map[float64]int{math.NaN(): 1, 2: 2}, map[[2]int]int{{1, 10}: 1, {1, 9}: 2},
		map[bool]int{true: 1, false: 0}, map[any]int{nil: 0, "b": 1, "a": 2},
	} {
		if got, want := Plain(value), fmt.Sprint(value); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestPlainCutsOffWhatIsLarge(t *testing.T) {
	counts, chain, doubling := map[int]int{}, (*node)(nil), []any{}
	for i := range 5000 {
		counts[i], chain = i, &node{Next: chain}
	}
	for range 15 {
		doubling = []any{doubling, doubling, doubling, doubling}
	}
	for end, value := range map[string]any{
		" 998:998 999:999 …]\nnote: cut off after 1,000 of 5,000 elements": counts,
		"}\nnote: cut off 20 levels deep":                                  chain,
		" of 4 elements":                                                   doubling,
	} {
		if got := Plain(value); !strings.HasSuffix(got, end) || len(got) > 2*mostBytes {
			t.Errorf("got %d bytes that end in %q, want %q", len(got), got[max(0, len(got)-80):], end)
		}
	}
}

func TestImagesAreShownAsPictures(t *testing.T) {
	picture := image.NewGray(image.Rect(0, 0, 3, 2))
	picture.SetGray(2, 1, color.Gray{Y: 200})
	bundle := Bundle(picture)
	encoded, _ := bundle[PNG].([]byte)
	back, err := png.Decode(bytes.NewReader(encoded))
	if err != nil || back.At(2, 1) != picture.At(2, 1) || bundle[Text] != "an image of 3 × 2 pixels" {
		t.Errorf("got %v, %v", bundle, err)
	}
	for _, other := range []any{picture.Bounds(), image.Black, (*image.Gray)(nil), new(image.Gray)} {
		if Bundle(other)[PNG] != nil {
			t.Errorf("%T is shown as a picture", other)
		}
	}
}
