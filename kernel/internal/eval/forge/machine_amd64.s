#include "textflag.h"
#include "repeat.h"

// DX is the closure register. The arguments and the stack are left as they are.
#define ENTRY(i) PCALIGN $32; MOVQ ·closures+(8*(i))(SB), DX; MOVQ (DX), R12; JMP R12

TEXT entryPoints<>(SB), NOSPLIT|NOFRAME, $0-0
	ALL_ENTRY_POINTS

TEXT ·firstEntryPoint(SB), NOSPLIT, $0-8
	LEAQ entryPoints<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET

TEXT ·stackBounds(SB), NOSPLIT, $0-8
	MOVQ (TLS), AX
	MOVQ AX, ret+0(FP)
	RET
