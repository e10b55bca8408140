package process

import (
	"io"
	"os"
	"testing"
	"time"
)

func TestInputIsWantedOnlyWhileAReadWaits(t *testing.T) {
	in, err := NewInput()
	if err != nil {
		t.Fatal(err)
	}
	defer in.Close()
	if in.Wanted() {
		t.Fatal("input is wanted before any read")
	}
	read := make(chan string)
	go func(stdin *os.File) {
		text, _ := io.ReadAll(stdin)
		read <- string(text)
	}(os.Stdin)
	for began := time.Now(); !in.Wanted(); time.Sleep(time.Millisecond) {
		if time.Since(began) > time.Minute {
			t.Fatal("a waiting read is not noticed")
		}
	}
	in.Give("line\n")
	in.End()
	if got := <-read; got != "line\n" || in.Wanted() {
		t.Errorf("read %q", got)
	}
}
