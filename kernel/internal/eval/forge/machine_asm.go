//go:build amd64 || arm64

package forge

import "unsafe"

const entryPointSize = 32

func firstEntryPoint() unsafe.Pointer

// stackBounds points to the running goroutine, which starts with them.
func stackBounds() *[2]uintptr

func relayAddress() uintptr
