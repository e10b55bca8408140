#include "textflag.h"

// R26 is the closure register, and points to a Relay.
TEXT relay<>(SB), NOSPLIT|NOFRAME, $0-0
	MOVD 8(R26), R26
	MOVD (R26), R26
	MOVD (R26), R16
	JMP (R16)

TEXT ·relayAddress(SB), NOSPLIT, $0-8
	MOVD $relay<>(SB), R0
	MOVD R0, ret+0(FP)
	RET
