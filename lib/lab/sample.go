package lab

import (
	"bytes"
	_ "embed"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/sys/atomicfile"
	"github.com/edgewise-graph/edgewise/lib/arrowio"
	"github.com/edgewise-graph/edgewise/lib/graph"
)

var (
	//go:embed samples/flights.parquet
	flights []byte
	//go:embed samples/airports.parquet
	airports []byte
)

// Sample returns a graph that comes with Edgewise.
//
// "flights" has the 5,366 routes among 305 US airports in 2008. It is directed,
// and its weight, count, is the number of flights. Airports have the attributes
// name, city, state, country, latitude and longitude. The data is from the US
// Bureau of Transportation Statistics, by way of vega-datasets.
func Sample(name string) (*graph.Graph, error) {
	if name != "flights" {
		return nil, fmt.Errorf("no sample graph %q: there is \"flights\"", name)
	}
	ctx := ambient.Context()
	vertices, err := arrowio.ReadTable(ctx, bytes.NewReader(airports))
	if err != nil {
		return nil, err
	}
	return arrowio.ReadGraph(ctx, bytes.NewReader(flights), graph.TableOptions{Name: name, Weight: "count", Vertices: vertices})
}

// SampleFile returns the path of a Parquet file to try [Load] on, which it puts
// in the user's cache folder: "flights" has the columns origin, destination and
// count, and "airports" has iata and the attributes that [Sample] lists.
func SampleFile(name string) (string, error) {
	data, ok := map[string][]byte{"flights": flights, "airports": airports}[name]
	if !ok {
		return "", fmt.Errorf("no sample file %q: there are \"flights\" and \"airports\"", name)
	}
	folder, err := cacheFolder("samples")
	if err != nil {
		if folder, err = os.MkdirTemp("", "edgewise-samples-"); err != nil {
			return "", err
		}
	}
	path := filepath.Join(folder, name+".parquet")
	if present, err := os.ReadFile(path); err == nil && bytes.Equal(present, data) {
		return path, nil
	}
	return path, atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func cacheFolder(name string) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	folder := filepath.Join(cache, "edgewise", name)
	return folder, os.MkdirAll(folder, 0o700)
}
