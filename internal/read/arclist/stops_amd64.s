//go:build !purego

#include "textflag.h"

// SPREAD copies the low byte of AX to all bytes of a register.
#define SPREAD(X) \
	MOVD      AX, X; \
	PUNPCKLBW X, X;  \
	PUNPCKLWL X, X;  \
	PSHUFL    $0, X, X

// func markStops(marks, text []byte, delimiter byte)
//
// It takes 16 bytes at a time with SSE2, which every amd64 processor has.
TEXT ·markStops(SB), NOSPLIT, $0-49
	MOVQ    marks_base+0(FP), DI
	MOVQ    text_base+24(FP), SI
	MOVQ    text_len+32(FP), CX
	MOVBLZX delimiter+48(FP), AX
	SPREAD(X5)
	MOVL    $0x22, AX // a quote
	SPREAD(X6)
	MOVL    $0x1f, AX // the last control character
	SPREAD(X7)
	SHRQ    $4, CX
	JZ      done

chunk:
	MOVOU    (SI), X0
	MOVO     X0, X1
	MOVO     X0, X2
	PMINUB   X7, X1
	PCMPEQB  X0, X1 // control characters
	PCMPEQB  X6, X2
	PCMPEQB  X5, X0
	POR      X1, X0
	POR      X2, X0
	PMOVMSKB X0, AX
	MOVW     AX, (DI)
	ADDQ     $16, SI
	ADDQ     $2, DI
	DECQ     CX
	JNZ      chunk

done:
	RET
