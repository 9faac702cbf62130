//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// Both kernels hold a register of targets for each source: one with the sites of the
// chunk that differ, and one with the counts so far.
//
//	AX      the comparison
//	R8, R9  the first planes of the sources and targets, which are their discounts
//	SI, DI  the masks of the chunk
//	BX      the offset from there to the plane in hand
//	CX, DX  the chunk's width, and the number of chunks left
//	R10, R11, R12  out, back, and the bytes between their rows

#define START \
	MOVQ comparison_sources(AX), R8; \
	MOVQ comparison_targets(AX), R9; \
	MOVQ comparison_widths(AX), CX; \
	MOVQ comparison_widths+8(AX), DX; \
	MOVQ comparison_out(AX), R10; \
	MOVQ comparison_back(AX), R11; \
	MOVQ comparison_stride(AX), R12; \
	SHLQ $3, R12

#define NEXT_CHUNK \
	MOVBQZX (CX), BX; \
	SHLQ $6, BX; \
	LEAQ 64(SI)(BX*1), SI; \
	LEAQ 64(DI)(BX*1), DI; \
	INCQ CX; \
	DECQ DX

#define EIGHT(step) \
	step(0, Z0, Z8); step(8, Z1, Z9); step(16, Z2, Z10); step(24, Z3, Z11); \
	step(32, Z4, Z12); step(40, Z5, Z13); step(48, Z6, Z14); step(56, Z7, Z19)

#define CLEAR(lane, differ, count) VPXORQ count, count, count
#define FIRST(lane, differ, count) VPXORQ.BCST lane(SI)(BX*1), Z16, differ

// differ |= target ^ source
#define DIFFER(lane, differ, count) VPTERNLOGQ.BCST $0xf6, lane(SI)(BX*1), Z16, differ

// count += popcount(called in both ? differ : uncalled)
#define COUNT(lane, differ, count) \
	VPANDQ.BCST lane(SI), Z16, Z20; \
	VPTERNLOGQ $0xe2, Z17, Z20, differ; \
	VPOPCNTQ differ, differ; \
	VPADDQ differ, count, count

#define LEAST(lane, differ, count) VPMINSQ count, Z20, Z20

#define STORE(lane, differ, count) \
	VPSUBQ.BCST lane(R8), count, differ; \
	VMOVDQU64 differ, (R11); \
	VPSUBQ (R9), count, differ; \
	VMOVDQU64 differ, (R10); \
	ADDQ R12, R10; \
	ADDQ R12, R11

// func compareAVX512(c *comparison)
TEXT ·compareAVX512(SB), NOSPLIT, $0-8
	MOVQ c+0(FP), AX
	START
	LEAQ 64(R8), SI
	LEAQ 64(R9), DI
	VPBROADCASTQ comparison_uncalled(AX), Z17
	VPBROADCASTQ comparison_stop(AX), Z18
	EIGHT(CLEAR)

chunk:
	TESTQ DX, DX
	JZ    store
	MOVBQZX (CX), BX
	SHLQ  $6, BX
	VMOVDQU64 (DI)(BX*1), Z16
	EIGHT(FIRST)
	SUBQ  $64, BX
	JZ    count

plane:
	VMOVDQU64 (DI)(BX*1), Z16
	EIGHT(DIFFER)
	SUBQ  $64, BX
	JNZ   plane

count:
	VMOVDQU64 (DI), Z16
	EIGHT(COUNT)
	NEXT_CHUNK
	TESTQ $1, DX // looking after every other chunk is enough
	JNZ   chunk
	VMOVDQA64 Z18, Z20
	EIGHT(LEAST)
	VPCMPGTQ Z20, Z18, K1
	KORTESTW K1, K1
	JNZ   chunk

store:
	EIGHT(STORE)
	VZEROUPPER
	RET

// The number of ones in each half of a byte, and the mask for such a half.
DATA ones<>+0(SB)/8, $0x0302020102010100
DATA ones<>+8(SB)/8, $0x0403030203020201
DATA ones<>+16(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL ones<>(SB), RODATA|NOPTR, $24

#define FOUR(step) step(0, Y0, Y4); step(8, Y1, Y5); step(16, Y2, Y6); step(24, Y3, Y7)

#define CLEAR_COUNT(lane, differ, count) VPXOR count, count, count
#define CLEAR_DIFFER(lane, differ, count) VPXOR differ, differ, differ

#define DIFFER4(lane, differ, count) \
	VPBROADCASTQ lane(SI)(BX*1), Y9; \
	VPXOR Y8, Y9, Y9; \
	VPOR  Y9, differ, differ

#define COUNT4(lane, differ, count) \
	VPBROADCASTQ lane(SI), Y9; \
	VPAND   (DI), Y9, Y9; \
	VPAND   Y9, differ, differ; \
	VPANDN  Y10, Y9, Y9; \
	VPOR    Y9, differ, differ; \
	VPSRLQ  $4, differ, Y9; \
	VPAND   Y13, differ, differ; \
	VPAND   Y13, Y9, Y9; \
	VPSHUFB differ, Y12, differ; \
	VPSHUFB Y9, Y12, Y9; \
	VPADDB  Y9, differ, differ; \
	VPSADBW Y14, differ, differ; \
	VPADDQ  differ, count, count; \
	VPCMPGTQ count, Y11, Y9; \
	VPOR    Y9, Y8, Y8

#define STORE4(lane, differ, count) \
	VPBROADCASTQ lane(R8), differ; \
	VPSUBQ  differ, count, differ; \
	VMOVDQU differ, (R11); \
	VPSUBQ  (R9), count, differ; \
	VMOVDQU differ, (R10); \
	ADDQ    R12, R10; \
	ADDQ    R12, R11

// func quarterAVX2(c *comparison, source, target int)
TEXT ·quarterAVX2(SB), NOSPLIT, $0-24
	MOVQ c+0(FP), AX
	START
	MOVQ source+8(FP), SI
	MOVQ target+16(FP), DI
	LEAQ (R8)(SI*8), R8
	LEAQ (R9)(DI*8), R9
	IMULQ R12, SI
	LEAQ (SI)(DI*8), SI
	ADDQ SI, R10
	ADDQ SI, R11
	LEAQ 64(R8), SI
	LEAQ 64(R9), DI
	VPBROADCASTQ comparison_uncalled(AX), Y10
	VPBROADCASTQ comparison_stop(AX), Y11
	VBROADCASTI128 ones<>+0(SB), Y12
	VPBROADCASTQ ones<>+16(SB), Y13
	VPXOR Y14, Y14, Y14
	FOUR(CLEAR_COUNT)

chunk:
	TESTQ DX, DX
	JZ    store
	MOVBQZX (CX), BX
	SHLQ  $6, BX
	FOUR(CLEAR_DIFFER)

plane:
	VMOVDQU (DI)(BX*1), Y8
	FOUR(DIFFER4)
	SUBQ  $64, BX
	JNZ   plane
	VPXOR Y8, Y8, Y8 // gathers the counts that are below the stop
	FOUR(COUNT4)
	NEXT_CHUNK
	VPTEST Y8, Y8
	JNZ   chunk

store:
	FOUR(STORE4)
	VZEROUPPER
	RET
