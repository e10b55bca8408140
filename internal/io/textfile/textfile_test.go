package textfile

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"
)

func packed(t testing.TB, path string, content io.Reader) []byte {
	t.Helper()
	var out bytes.Buffer
	err := Compress(&out, path, func(w io.Writer) error {
		_, err := io.Copy(w, content)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestEncodings(t *testing.T) {
	far := strings.Repeat("a,b\n", bufferSize/2)
	for name, c := range map[string]struct{ in, encoding, want, note string }{
		"empty":             {},
		"UTF-8":             {in: "é,€", want: "é,€"},
		"two marks":         {in: "\ufeff\ufeffé", want: "é"},
		"UTF-16LE":          {in: "\xff\xfea\x00\xe9\x00", want: "aé"},
		"UTF-16BE":          {in: "\xfe\xff\x00a\x00\xe9", want: "aé"},
		"UTF-32":            {in: "\xff\xfe\x00\x00a\x00\x00\x00", want: "a"},
		"unmarked UTF-16":   {in: "a\x00,\x00\xe9\x00", want: "a,é", note: "UTF-16"},
		"Windows-1252":      {in: "a\n\xe9,\x80", want: "a\né,€", note: "line 2 has 'é'"},
		"Windows-1252 late": {in: far + "\xe9", want: far + "é", note: "Windows-1252"},
		"named":             {in: "\xb3", encoding: "windows-1250", want: "ł"},
		"across buffers":    {in: strings.Repeat("€", bufferSize), want: strings.Repeat("€", bufferSize)},
	} {
		for _, path := range []string{"f", "f.gz", "f.zst"} {
			got, notes, err := ReadAll(iotest.HalfReader(bytes.NewReader(packed(t, path, strings.NewReader(c.in)))), c.encoding)
			if err != nil || got != c.want || (c.note == "") != (notes == nil) || !strings.Contains(strings.Join(notes, ""), c.note) {
				t.Errorf("%s in %s: got %.20q, %q, %v", name, path, got, notes, err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for in, want := range map[string]string{
		"é\né\n\xe9":           "line 3 has the byte 0xE9",
		"\xff\xfea\x00b":       "cut short",
		"abc\ndef\x00\x00 ghi": "line 2 has a zero byte",
		"\xfd7zXZ\x00....":     "xz",
	} {
		if _, _, err := ReadAll(strings.NewReader(in), ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", in, err, want)
		}
	}
}

func TestEveryCutIsAnError(t *testing.T) {
	for _, path := range []string{"f.gz", "f.zst"} {
		whole := packed(t, path, strings.NewReader(strings.Repeat("alice,bob\n", 300)))
		for size := 4; size < len(whole); size++ {
			if _, _, err := ReadAll(bytes.NewReader(whole[:size]), ""); err == nil {
				t.Errorf("%s cut to %d of %d bytes was read", path, size, len(whole))
			}
		}
	}
}

func TestEndlessGrowthIsRefused(t *testing.T) {
	frame := packed(t, "f.zst", bytes.NewReader(make([]byte, 1<<20)))
	r, err := Decompress(bytes.NewReader(bytes.Repeat(frame, 1000)))
	if err != nil {
		t.Fatal(err)
	}
	if n, err := io.Copy(io.Discard, r); err == nil || n > 2*freeSize {
		t.Errorf("got %d bytes, %v", n, err)
	}
}

func FuzzReadAll(f *testing.F) {
	for _, seed := range []string{"é", "\xe9", "\xff\xfea\x00", "\x1f\x8b\x08"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, in []byte) {
		if text, _, err := ReadAll(bytes.NewReader(in), ""); err == nil && !utf8.ValidString(text) {
			t.Errorf("%q is not UTF-8", text)
		}
	})
}
