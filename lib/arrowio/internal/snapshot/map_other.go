//go:build !unix

package snapshot

import "os"

func mapFile(*os.File) []byte { return nil }
