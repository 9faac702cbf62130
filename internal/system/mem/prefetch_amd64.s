//go:build !purego

#include "textflag.h"

TEXT ·prefetch(SB), NOSPLIT, $0-40
	MOVQ table+0(FP), DI
	MOVQ size+8(FP), BX
	MOVQ index+16(FP), SI
	MOVQ stride+24(FP), DX
	MOVQ count+32(FP), CX

next:
	MOVLQSX    (SI), AX
	IMULQ      BX, AX
	PREFETCHT0 (DI)(AX*1)
	ADDQ       DX, SI
	DECQ       CX
	JNZ        next
	RET
