//go:build !amd64 && !arm64

package forge

import "unsafe"

// Supported refuses these processors, so nothing here is called.
const entryPointSize = 0

func firstEntryPoint() unsafe.Pointer { return nil }

func stackBounds() *[2]uintptr { return nil }

func relayAddress() uintptr { return 0 }
