//go:build !purego

#include "textflag.h"

// Transposing. AX is the first column of a square, and CX that of the last. SI and DI
// point to the square in src and dst. R8 and R9 are their strides, and R10 and R11
// three times those.
#define BAND(size, side, SQUARE) \
	LEAQ    (R8)(R8*2), R10; \
	LEAQ    (R9)(R9*2), R11; \
	SUBQ    $side, CX; \
	XORQ    AX, AX; \
next: \
	CMPQ    AX, CX; \
	CMOVQGT CX, AX; \
	LEAQ    (R12)(AX*size), SI; \
	MOVQ    AX, DI; \
	IMULQ   R9, DI; \
	ADDQ    R13, DI; \
	SQUARE; \
	MOVQ    AX, DX; \
	ADDQ    $side, AX; \
	CMPQ    DX, CX; \
	JLT     next; \
	VZEROUPPER

// Two columns of 64 bits: rows 0 and 2 share a register, as do rows 1 and 3.
#define COLUMNS64(offset, first, second) \
	VMOVUPD     offset(SI), X0; \
	VMOVUPD     offset(SI)(R8*1), X1; \
	VINSERTF128 $1, offset(SI)(R8*2), Y0, Y0; \
	VINSERTF128 $1, offset(SI)(R10*1), Y1, Y1; \
	VUNPCKLPD   Y1, Y0, Y2; \
	VUNPCKHPD   Y1, Y0, Y3; \
	VMOVUPD     Y2, first; \
	VMOVUPD     Y3, second

#define SQUARE64 \
	COLUMNS64(0, (DI), (DI)(R9*1)); \
	COLUMNS64(16, (DI)(R9*2), (DI)(R11*1))

// Four columns of 32 bits: each of rows 0 to 3 shares a register with the row four
// below it, to which BX points.
#define COLUMNS32(offset) \
	VMOVUPS     offset(SI), X0; \
	VMOVUPS     offset(SI)(R8*1), X1; \
	VMOVUPS     offset(SI)(R8*2), X2; \
	VMOVUPS     offset(SI)(R10*1), X3; \
	VINSERTF128 $1, offset(BX), Y0, Y0; \
	VINSERTF128 $1, offset(BX)(R8*1), Y1, Y1; \
	VINSERTF128 $1, offset(BX)(R8*2), Y2, Y2; \
	VINSERTF128 $1, offset(BX)(R10*1), Y3, Y3; \
	VUNPCKLPS   Y1, Y0, Y4; \
	VUNPCKHPS   Y1, Y0, Y5; \
	VUNPCKLPS   Y3, Y2, Y6; \
	VUNPCKHPS   Y3, Y2, Y7; \
	VUNPCKLPD   Y6, Y4, Y0; \
	VUNPCKHPD   Y6, Y4, Y1; \
	VUNPCKLPD   Y7, Y5, Y2; \
	VUNPCKHPD   Y7, Y5, Y3; \
	VMOVUPS     Y0, (DI); \
	VMOVUPS     Y1, (DI)(R9*1); \
	VMOVUPS     Y2, (DI)(R9*2); \
	VMOVUPS     Y3, (DI)(R11*1)

#define SQUARE32 \
	LEAQ (SI)(R8*4), BX; \
	COLUMNS32(0); \
	LEAQ (DI)(R9*4), DI; \
	COLUMNS32(16)

TEXT ·transpose32AVX2(SB), NOSPLIT, $0-40
	MOVQ dst+0(FP), R13
	MOVQ dstStride+8(FP), R9
	MOVQ src+16(FP), R12
	MOVQ srcStride+24(FP), R8
	MOVQ columns+32(FP), CX
	BAND(4, 8, SQUARE32)
	RET

TEXT ·transpose64AVX2(SB), NOSPLIT, $0-40
	MOVQ dst+0(FP), R13
	MOVQ dstStride+8(FP), R9
	MOVQ src+16(FP), R12
	MOVQ srcStride+24(FP), R8
	MOVQ columns+32(FP), CX
	BAND(8, 4, SQUARE64)
	RET

// Turning. SI points to the cells, CX counts their bytes, and DI points to the result.
// Y4 to Y7 are the fields of a survey, Y8 is the flip, Y9 None and Y10 all ones.
#define TURN(EQUAL, ADD) \
	VPCMPEQD Y10, Y10, Y10; \
	VPXOR    Y4, Y4, Y4; \
	VMOVDQU  Y10, Y5; \
	VPXOR    Y6, Y6, Y6; \
	VPXOR    Y7, Y7, Y7; \
next: \
	VPXOR    (SI), Y8, Y0; \
	VMOVDQU  Y0, (SI); \
	EQUAL    Y0, Y9, Y1; \
	ADD      Y0, Y0, Y2; \
	VPOR     Y1, Y6, Y6; \
	VPANDN   Y2, Y1, Y1; \
	VPMAXUD  Y1, Y4, Y4; \
	VPXOR    Y0, Y2, Y0; \
	VPOR     Y0, Y7, Y7; \
	ADD      Y10, Y2, Y2; \
	VPMINUD  Y2, Y5, Y5; \
	ADDQ     $32, SI; \
	SUBQ     $32, CX; \
	JNZ      next; \
	VMOVDQU  Y4, (DI); \
	VMOVDQU  Y5, 32(DI); \
	VMOVDQU  Y6, 64(DI); \
	VMOVDQU  Y7, 96(DI); \
	VZEROUPPER

TEXT ·turn32AVX2(SB), NOSPLIT, $0-40
	MOVQ         cells+0(FP), SI
	MOVQ         bytes+8(FP), CX
	MOVQ         flip+16(FP), X8
	MOVQ         none+24(FP), X9
	MOVQ         lanes+32(FP), DI
	VPBROADCASTD X8, Y8
	VPBROADCASTD X9, Y9
	TURN(VPCMPEQD, VPADDD)
	RET

TEXT ·turn64AVX2(SB), NOSPLIT, $0-40
	MOVQ         cells+0(FP), SI
	MOVQ         bytes+8(FP), CX
	MOVQ         lanes+32(FP), DI
	VPBROADCASTQ flip+16(FP), Y8
	VPBROADCASTQ none+24(FP), Y9
	TURN(VPCMPEQQ, VPADDQ)
	RET
