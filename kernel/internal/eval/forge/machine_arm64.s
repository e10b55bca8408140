#include "textflag.h"
#include "repeat.h"

// R26 is the closure register. The arguments and the stack are left as they are.
#define ENTRY(i) PCALIGN $32; MOVD ·closures+(8*(i))(SB), R26; MOVD (R26), R16; JMP (R16)

TEXT entryPoints<>(SB), NOSPLIT|NOFRAME, $0-0
	ALL_ENTRY_POINTS

TEXT ·firstEntryPoint(SB), NOSPLIT, $0-8
	MOVD $entryPoints<>(SB), R0
	MOVD R0, ret+0(FP)
	RET

TEXT ·stackBounds(SB), NOSPLIT, $0-8
	MOVD g, ret+0(FP)
	RET
