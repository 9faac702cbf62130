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

TEXT ·prefetchTwo(SB), NOSPLIT, $0-16
	MOVQ       a+0(FP), AX
	MOVQ       b+8(FP), BX
	PREFETCHT0 (AX)
	PREFETCHT0 48(AX)
	PREFETCHT0 (BX)
	RET
