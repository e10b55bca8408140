#include "textflag.h"

// DX is the closure register, and points to a Relay.
TEXT relay<>(SB), NOSPLIT|NOFRAME, $0-0
	MOVQ 8(DX), DX
	MOVQ (DX), DX
	MOVQ (DX), R12
	JMP R12

TEXT ·relayAddress(SB), NOSPLIT, $0-8
	LEAQ relay<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET
