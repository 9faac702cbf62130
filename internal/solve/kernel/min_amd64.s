//go:build !purego

#include "textflag.h"

// The minimum of a row takes two passes: one for the least value, which is then
// spread over all lanes of register 0, and one for the first cell that equals it.
// SI is the row, CX its length and AX a position.

// MIN(a, b) leaves the lesser of each pair of lanes in b.
#define MIN_INT32(a, b) VPMINSD a, b, b
#define MIN_INT64(a, b) VPMINSQ a, b, b
#define MIN_FLOAT32(a, b) VMINPS a, b, b
#define MIN_FLOAT64(a, b) VMINPD a, b, b
#define MIN_INT64_AVX2(a, b) VPCMPGTQ a, b, Y2; VBLENDVPD Y2, a, b, b

// EQUAL sets a bit of DX for each lane in which registers 0 and 1 are equal.
#define EQUAL_INT32_AVX2 VPCMPEQD Y0, Y1, Y1; VMOVMSKPS Y1, DX
#define EQUAL_INT64_AVX2 VPCMPEQQ Y0, Y1, Y1; VMOVMSKPD Y1, DX
#define EQUAL_FLOAT32_AVX2 VCMPPS $0, Y0, Y1, Y1; VMOVMSKPS Y1, DX
#define EQUAL_FLOAT64_AVX2 VCMPPD $0, Y0, Y1, Y1; VMOVMSKPD Y1, DX
#define EQUAL_INT32_AVX512 VPCMPEQD Z0, Z1, K1; KMOVW K1, DX
#define EQUAL_INT64_AVX512 VPCMPEQQ Z0, Z1, K1; KMOVW K1, DX
#define EQUAL_FLOAT32_AVX512 VCMPPS $0, Z0, Z1, K1; KMOVW K1, DX
#define EQUAL_FLOAT64_AVX512 VCMPPD $0, Z0, Z1, K1; KMOVW K1, DX

// SPREAD folds the lanes of register 0 by swapping ever smaller halves.
#define SPREAD64_AVX2(MIN) \
	VPERM2F128 $1, Y0, Y0, Y1; MIN(Y1, Y0); \
	VPSHUFD    $0x4e, Y0, Y1;  MIN(Y1, Y0)

#define SPREAD64_AVX512(MIN) \
	VSHUFI64X2 $0x4e, Z0, Z0, Z1; MIN(Z1, Z0); \
	VSHUFI64X2 $0xb1, Z0, Z0, Z1; MIN(Z1, Z0); \
	VPSHUFD    $0x4e, Z0, Z1;     MIN(Z1, Z0)

#define SPREAD32_AVX2(MIN) SPREAD64_AVX2(MIN); VPSHUFD $0xb1, Y0, Y1; MIN(Y1, Y0)
#define SPREAD32_AVX512(MIN) SPREAD64_AVX512(MIN); VPSHUFD $0xb1, Z0, Z1; MIN(Z1, Z0)

#define POSITION(V0, V1, size, lanes, MIN, SPREAD, EQUAL) \
	VMOVUPS (SI), V0; \
	XORQ    AX, AX; \
least: \
	VMOVUPS (SI)(AX*size), V1; \
	MIN(V1, V0); \
	ADDQ    $lanes, AX; \
	CMPQ    AX, CX; \
	JLT     least; \
	SPREAD(MIN); \
	MOVQ    $-lanes, AX; \
find: \
	ADDQ    $lanes, AX; \
	VMOVUPS (SI)(AX*size), V1; \
	EQUAL; \
	TESTL   DX, DX; \
	JZ      find; \
	BSFL    DX, DX; \
	ADDQ    DX, AX; \
	VZEROUPPER

TEXT ·minInt32AVX2(SB), NOSPLIT, $0-24
	MOVQ row+0(FP), SI
	MOVQ n+8(FP), CX
	POSITION(Y0, Y1, 4, 8, MIN_INT32, SPREAD32_AVX2, EQUAL_INT32_AVX2)
	MOVQ AX, ret+16(FP)
	RET

TEXT ·minInt64AVX2(SB), NOSPLIT, $0-24
	MOVQ row+0(FP), SI
	MOVQ n+8(FP), CX
	POSITION(Y0, Y1, 8, 4, MIN_INT64_AVX2, SPREAD64_AVX2, EQUAL_INT64_AVX2)
	MOVQ AX, ret+16(FP)
	RET

TEXT ·minFloat32AVX2(SB), NOSPLIT, $0-24
	MOVQ row+0(FP), SI
	MOVQ n+8(FP), CX
	POSITION(Y0, Y1, 4, 8, MIN_FLOAT32, SPREAD32_AVX2, EQUAL_FLOAT32_AVX2)
	MOVQ AX, ret+16(FP)
	RET

TEXT ·minFloat64AVX2(SB), NOSPLIT, $0-24
	MOVQ row+0(FP), SI
	MOVQ n+8(FP), CX
	POSITION(Y0, Y1, 8, 4, MIN_FLOAT64, SPREAD64_AVX2, EQUAL_FLOAT64_AVX2)
	MOVQ AX, ret+16(FP)
	RET

TEXT ·minInt32AVX512(SB), NOSPLIT, $0-24
	MOVQ row+0(FP), SI
	MOVQ n+8(FP), CX
	POSITION(Z0, Z1, 4, 16, MIN_INT32, SPREAD32_AVX512, EQUAL_INT32_AVX512)
	MOVQ AX, ret+16(FP)
	RET

TEXT ·minInt64AVX512(SB), NOSPLIT, $0-24
	MOVQ row+0(FP), SI
	MOVQ n+8(FP), CX
	POSITION(Z0, Z1, 8, 8, MIN_INT64, SPREAD64_AVX512, EQUAL_INT64_AVX512)
	MOVQ AX, ret+16(FP)
	RET

TEXT ·minFloat32AVX512(SB), NOSPLIT, $0-24
	MOVQ row+0(FP), SI
	MOVQ n+8(FP), CX
	POSITION(Z0, Z1, 4, 16, MIN_FLOAT32, SPREAD32_AVX512, EQUAL_FLOAT32_AVX512)
	MOVQ AX, ret+16(FP)
	RET

TEXT ·minFloat64AVX512(SB), NOSPLIT, $0-24
	MOVQ row+0(FP), SI
	MOVQ n+8(FP), CX
	POSITION(Z0, Z1, 8, 8, MIN_FLOAT64, SPREAD64_AVX512, EQUAL_FLOAT64_AVX512)
	MOVQ AX, ret+16(FP)
	RET
