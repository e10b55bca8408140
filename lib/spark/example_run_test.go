package spark_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/spark/internal/testcluster"
)

// The example has no Output, since go test would then run it without a cluster too.
func TestTheExampleRuns(t *testing.T) {
	t.Setenv("SPARK_REMOTE", "sc://"+needServer(t))
	t.Setenv("SPARK_CONNECT_AUTHENTICATE_TOKEN", testcluster.Token)
	stdout, file := os.Stdout, must(os.Create(filepath.Join(t.TempDir(), "out")))(t)
	defer file.Close()
	os.Stdout = file
	Example()
	os.Stdout = stdout
	if got := string(must(os.ReadFile(file.Name()))(t)); got != "5 edges lead to vertex 0\n" {
		t.Errorf("got %q", got)
	}
}
