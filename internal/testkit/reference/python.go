package reference

import (
	"bufio"
	_ "embed" // for the server's source
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
)

//go:embed testdata/server.py
var serverSource string

// server is the one Python process of a test binary. It ends when its input
// closes, which is when the binary does.
var server struct {
	sync.Mutex
	requests io.Writer
	replies  *bufio.Reader
	sent     map[*Case]int
}

// Ask calls a Python function and decodes what it returns, as JSON, into a T.
// "paths.distances" is the function distances(case, *args) of testdata/paths.py
// in the package under test; see testdata/server.py here for what a case
// offers. To receive infinities or NaN, use [Float] or [Floats] in T.
func Ask[T any](t testing.TB, c *Case, function string, args ...any) T {
	t.Helper()
	module, name, _ := strings.Cut(function, ".")
	path := filepath.Join("testdata", module+".py")
	// Looking at the file also tells the test cache that the result depends on it.
	if _, err := os.Stat(path); err != nil {
		t.Fatal(err)
	}
	server.Lock()
	defer server.Unlock()
	if server.sent == nil {
		startServer(t)
	}
	request := map[string]any{"path": path, "function": name, "args": append([]any{}, args...)}
	if _, ok := server.sent[c]; !ok {
		server.sent[c] = len(server.sent)
		request["graph"] = describe(c)
	}
	request["case"] = server.sent[c]
	var reply struct {
		Value T
		Error string
	}
	if err := exchange(request, &reply); err != nil {
		t.Fatalf("%s: %v", function, err)
	}
	if reply.Error != "" {
		t.Fatalf("%s: %s", function, reply.Error)
	}
	return reply.Value
}

func startServer(t testing.TB) {
	t.Helper()
	python := strings.TrimSpace(string(testenv.Python(t, nil, "-c", "import sys; print(sys.executable)")))
	cmd := exec.Command(python, "-B", "-c", serverSource)
	cmd.Env = append(os.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1")
	requests, err := cmd.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	replies, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	server.requests, server.replies, server.sent = requests, bufio.NewReader(replies), map[*Case]int{}
}

func exchange(request, reply any) error {
	if err := json.NewEncoder(server.requests).Encode(request); err != nil {
		return err
	}
	line, err := server.replies.ReadBytes('\n')
	if err != nil {
		return fmt.Errorf("the Python process ended: %w", err)
	}
	return json.Unmarshal(line, reply)
}

// describe writes the edges as one string, which is several times as fast as
// encoding them one by one.
func describe(c *Case) map[string]any {
	var edges []byte
	for _, e := range c.Edges {
		edges = append(strconv.AppendInt(edges, int64(e.U), 10), ' ')
		edges = append(strconv.AppendInt(edges, int64(e.V), 10), ' ')
		edges = append(strconv.AppendFloat(edges, e.Weight, 'g', -1, 64), ' ')
	}
	return map[string]any{"n": c.NumVertices(), "directed": c.Directed(), "weighted": c.Weighted(), "text": string(edges)}
}

// Float is a float64 that can arrive as an infinity or NaN.
type Float float64

// UnmarshalJSON reads a number, or "inf", "-inf" or "nan".
func (f *Float) UnmarshalJSON(text []byte) error {
	x, err := strconv.ParseFloat(strings.Trim(string(text), `"`), 64)
	*f = Float(x)
	return err
}

// Floats is a []float64 that can arrive with infinities or NaN.
type Floats []float64

// UnmarshalJSON reads a list of [Float].
func (f *Floats) UnmarshalJSON(text []byte) error {
	var values []Float
	err := json.Unmarshal(text, &values)
	for _, x := range values {
		*f = append(*f, float64(x))
	}
	return err
}
