//go:build !unix

package memory

import "os"

func mapFile(*os.File, int) []byte { return nil }

func forbid([]byte) {}
