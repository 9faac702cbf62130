//go:build !purego

#include "textflag.h"

// The fields of a Row, which has the same layout for all types.
#define CELLS 0
#define OFFSET 24
#define TARGETS 32
#define TARGET 56

// DI and SI are dst and src, and then their cells. R8 and R9 are their targets,
// CX the length and AX a position. The vector registers hold:
//
//	0, 1    cells of dst and src, widened to 64 bits
//	2, 3    masks
//	4       targets of src
//	10, 11  offsets of dst and src
//	12, 13  None of dst and src, for integers
#define SETUP(V10, V11, V4) \
	VPBROADCASTQ OFFSET(DI), V10; \
	VPBROADCASTQ OFFSET(SI), V11; \
	VPBROADCASTD TARGET(SI), V4; \
	MOVQ         TARGETS(DI), R8; \
	MOVQ         TARGETS(SI), R9; \
	MOVQ         CELLS(DI), DI; \
	MOVQ         CELLS(SI), SI; \
	XORQ         AX, AX

// NONES makes the greatest int64, and that shifted right by some bits.
#define NONES(V12, V13, shift) \
	VPCMPEQD     X12, X12, X12; \
	VPBROADCASTQ X12, V12; \
	VPSRLQ       $1, V12, V12; \
	VPSRLQ       $shift, V12, V13

// COMPARE subtracts the offsets, and marks the lanes in which src is less. An
// infinite float stays infinite by itself.
#define COMPARE_FLOAT_AVX2 \
	VSUBPD Y10, Y0, Y0; \
	VSUBPD Y11, Y1, Y1; \
	VCMPPD $1, Y0, Y1, Y2

#define COMPARE_INT_AVX2 \
	VPCMPEQQ Y12, Y0, Y2; \
	VPANDN   Y10, Y2, Y2; \
	VPSUBQ   Y2, Y0, Y0; \
	VPCMPEQQ Y13, Y1, Y3; \
	VPSUBQ   Y11, Y1, Y1; \
	VPCMPGTQ Y1, Y0, Y2; \
	VPANDN   Y2, Y3, Y2

#define COMPARE_FLOAT_AVX512 \
	VSUBPD Z10, Z0, Z0; \
	VSUBPD Z11, Z1, Z1; \
	VCMPPD $1, Z0, Z1, K2

#define COMPARE_INT_AVX512 \
	VPCMPQ $4, Z12, Z0, K2; \
	VPSUBQ Z10, Z0, K2, Z0; \
	VPCMPQ $4, Z13, Z1, K3; \
	VPSUBQ Z11, Z1, Z1; \
	VPCMPQ $1, Z0, Z1, K3, K2

// TAKE puts the marked cells into register 0 and stores their targets.
#define TAKE_AVX2 \
	VBLENDVPD    Y2, Y1, Y0, Y0; \
	VEXTRACTF128 $1, Y2, X3; \
	VSHUFPS      $0x88, X3, X2, X2; \
	VMOVDQU      (R8)(AX*4), X3; \
	VBLENDVPS    X2, X4, X3, X3; \
	VMOVDQU      X3, (R8)(AX*4)

#define TAKE_AVX512 \
	VMOVDQA64 Z1, K2, Z0; \
	VMOVDQU   (R8)(AX*4), Y3; \
	VMOVDQA32 Y4, K2, Y3; \
	VMOVDQU   Y3, (R8)(AX*4)

#define MERGE(V0, V1, V4, lanes, WIDEN, size, COMPARE, TAKE) \
loop: \
	TESTQ   R9, R9; \
	JZ      cells; \
	VMOVDQU (R9)(AX*4), V4; \
cells: \
	VMOVUPD (DI)(AX*8), V0; \
	WIDEN   (SI)(AX*size), V1; \
	COMPARE; \
	TAKE; \
	VMOVUPD V0, (DI)(AX*8); \
	ADDQ    $lanes, AX; \
	CMPQ    AX, CX; \
	JLT     loop; \
	VZEROUPPER

TEXT ·mergeInt32AVX2(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	SETUP(Y10, Y11, X4)
	NONES(Y12, Y13, 32)
	MERGE(Y0, Y1, X4, 4, VPMOVSXDQ, 4, COMPARE_INT_AVX2, TAKE_AVX2)
	RET

TEXT ·mergeInt64AVX2(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	SETUP(Y10, Y11, X4)
	NONES(Y12, Y13, 0)
	MERGE(Y0, Y1, X4, 4, VMOVUPD, 8, COMPARE_INT_AVX2, TAKE_AVX2)
	RET

TEXT ·mergeFloat32AVX2(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	SETUP(Y10, Y11, X4)
	MERGE(Y0, Y1, X4, 4, VCVTPS2PD, 4, COMPARE_FLOAT_AVX2, TAKE_AVX2)
	RET

TEXT ·mergeFloat64AVX2(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	SETUP(Y10, Y11, X4)
	MERGE(Y0, Y1, X4, 4, VMOVUPD, 8, COMPARE_FLOAT_AVX2, TAKE_AVX2)
	RET

TEXT ·mergeInt32AVX512(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	SETUP(Z10, Z11, Y4)
	NONES(Z12, Z13, 32)
	MERGE(Z0, Z1, Y4, 8, VPMOVSXDQ, 4, COMPARE_INT_AVX512, TAKE_AVX512)
	RET

TEXT ·mergeInt64AVX512(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	SETUP(Z10, Z11, Y4)
	NONES(Z12, Z13, 0)
	MERGE(Z0, Z1, Y4, 8, VMOVUPD, 8, COMPARE_INT_AVX512, TAKE_AVX512)
	RET

TEXT ·mergeFloat32AVX512(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	SETUP(Z10, Z11, Y4)
	MERGE(Z0, Z1, Y4, 8, VCVTPS2PD, 4, COMPARE_FLOAT_AVX512, TAKE_AVX512)
	RET

TEXT ·mergeFloat64AVX512(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	SETUP(Z10, Z11, Y4)
	MERGE(Z0, Z1, Y4, 8, VMOVUPD, 8, COMPARE_FLOAT_AVX512, TAKE_AVX512)
	RET
