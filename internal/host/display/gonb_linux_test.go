package display

import (
	"encoding/gob"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
)

// displayData has the shape of GoNB's protocol.DisplayData.
type (
	mimeType    string
	displayData struct {
		Data      map[mimeType]any
		Metadata  map[string]any
		DisplayID string
	}
)

// fakeGoNB reads the pipe as GoNB does, with one decoder, and is slow to publish.
func fakeGoNB(t *testing.T) (path string, published func() []string) {
	path = filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("GONB_PIPE", path)
	gonb = new(gonbPipe)
	t.Cleanup(func() { _ = gonb.file.Close() })
	var mu sync.Mutex
	var texts []string
	go func() {
		pipe, err := os.Open(path)
		if err != nil {
			return
		}
		defer pipe.Close()
		for decoder := gob.NewDecoder(pipe); ; {
			var message displayData
			if decoder.Decode(&message) != nil {
				return
			}
			time.Sleep(20 * time.Millisecond)
			html, _ := message.Data[HTML].(string)
			mu.Lock()
			texts = append(texts, message.Data[Text].(string)+html)
			mu.Unlock()
		}
	}()
	return path, func() []string {
		mu.Lock()
		defer mu.Unlock()
		return slices.Clone(texts)
	}
}

func TestShowReturnsOnlyWhenGoNBHasPublished(t *testing.T) {
	_, published := fakeGoNB(t)
	large := strings.Repeat("more than a pipe holds ", 50_000)
	want := []string{"1", large, "a picture<b>a picture</b>"}
	for i, value := range []any{1, large, &picture{}} {
		Show(value)
		if got := published(); !slices.Equal(got, want[:i+1]) {
			t.Fatalf("after value %d, GoNB has published %.40q", i, got)
		}
	}
}

func TestShowSharesThePipeWithGonbui(t *testing.T) {
	path, published := fakeGoNB(t)
	Show("ours")
	pipe, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer pipe.Close()
	theirs := displayData{Data: map[mimeType]any{Text: "theirs"}, Metadata: map[string]any{"width": 1}}
	if err := gob.NewEncoder(pipe).Encode(theirs); err != nil {
		t.Fatal(err)
	}
	Show("ours again")
	if got := published(); !slices.Equal(got, []string{"ours", "theirs", "ours again"}) {
		t.Errorf("GoNB published %q", got)
	}
}

func TestShowLeavesAnOrdinaryFileAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte("kept"), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("GONB_PIPE", path)
	gonb = new(gonbPipe)
	var notes strings.Builder
	defer ambient.Enter(ambient.Host{Notes: &notes})()
	Show("")
	if text, _ := os.ReadFile(path); string(text) != "kept" || !strings.Contains(notes.String(), "not a pipe") {
		t.Errorf("the file holds %q, and the note is %q", text, &notes)
	}
}
