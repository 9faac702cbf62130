//go:build !purego

#include "textflag.h"

// A tile is four rows of c, at DI. Y0 to Y3 hold its first four columns, and Y4 to Y7
// the next four. R8 is the stride in bytes, and R9 three times that.
#define LOAD(at, r0, r1, r2, r3) \
	VMOVUPD at(DI), r0; VMOVUPD at(DI)(R8*1), r1; VMOVUPD at(DI)(R8*2), r2; VMOVUPD at(DI)(R9*1), r3

#define STORE(at, r0, r1, r2, r3) \
	VMOVUPD r0, at(DI); VMOVUPD r1, at(DI)(R8*1); VMOVUPD r2, at(DI)(R8*2); VMOVUPD r3, at(DI)(R9*1)

#define NARROW(factor, sum) \
	VBROADCASTSD factor, Y10; VFMADD231PD Y8, Y10, sum

#define WIDE(factor, low, high) \
	NARROW(factor, low); VFMADD231PD Y9, Y10, high

// With AVX-512, a tile has sixteen columns.
#define WIDEST(factor, low, high) \
	VBROADCASTSD factor, Z10; VFMADD231PD Z8, Z10, low; VFMADD231PD Z9, Z10, high

// func multiplyVector(c, a, b *float64, rows, columns, depth, stride int, avx512 bool)
TEXT ·multiplyVector(SB), NOSPLIT, $0-57
	MOVQ c+0(FP), R10
	MOVQ b+16(FP), R11
	MOVQ columns+32(FP), R12
	MOVQ stride+48(FP), R8
	SHLQ $3, R8
	LEAQ (R8)(R8*2), R9

panel:
	MOVQ R10, DI
	MOVQ a+8(FP), SI
	MOVQ rows+24(FP), DX
	CMPQ R12, $16
	JLT  tile
	CMPB avx512+56(FP), $0
	JEQ  tile

widestTile:
	MOVQ SI, AX
	MOVQ R11, BX
	MOVQ depth+40(FP), CX
	LOAD(0, Z0, Z1, Z2, Z3)
	LOAD(64, Z4, Z5, Z6, Z7)

widest:
	VMOVUPD (BX), Z8
	VMOVUPD 64(BX), Z9
	WIDEST((AX), Z0, Z4)
	WIDEST((AX)(R8*1), Z1, Z5)
	WIDEST((AX)(R8*2), Z2, Z6)
	WIDEST((AX)(R9*1), Z3, Z7)
	ADDQ    $8, AX
	ADDQ    R8, BX
	DECQ    CX
	JNZ     widest
	STORE(0, Z0, Z1, Z2, Z3)
	STORE(64, Z4, Z5, Z6, Z7)
	LEAQ    (DI)(R8*4), DI
	LEAQ    (SI)(R8*4), SI
	SUBQ    $4, DX
	JGT     widestTile
	ADDQ    $128, R10
	ADDQ    $128, R11
	SUBQ    $16, R12
	JGT     panel
	VZEROUPPER
	RET

tile:
	MOVQ SI, AX
	MOVQ R11, BX
	MOVQ depth+40(FP), CX
	LOAD(0, Y0, Y1, Y2, Y3)
	CMPQ R12, $8
	JLT  narrow
	LOAD(32, Y4, Y5, Y6, Y7)

wide:
	VMOVUPD (BX), Y8
	VMOVUPD 32(BX), Y9
	WIDE((AX), Y0, Y4)
	WIDE((AX)(R8*1), Y1, Y5)
	WIDE((AX)(R8*2), Y2, Y6)
	WIDE((AX)(R9*1), Y3, Y7)
	ADDQ    $8, AX
	ADDQ    R8, BX
	DECQ    CX
	JNZ     wide
	STORE(32, Y4, Y5, Y6, Y7)
	JMP     next

narrow:
	VMOVUPD (BX), Y8
	NARROW((AX), Y0)
	NARROW((AX)(R8*1), Y1)
	NARROW((AX)(R8*2), Y2)
	NARROW((AX)(R9*1), Y3)
	ADDQ    $8, AX
	ADDQ    R8, BX
	DECQ    CX
	JNZ     narrow

next:
	STORE(0, Y0, Y1, Y2, Y3)
	LEAQ (DI)(R8*4), DI
	LEAQ (SI)(R8*4), SI
	SUBQ $4, DX
	JGT  tile
	ADDQ $64, R10
	ADDQ $64, R11
	SUBQ $8, R12
	JGT  panel
	VZEROUPPER
	RET

#define TERM(at) \
	VBROADCASTSD at(SI), Y4; VFMADD213PD Y4, Y0, Y3

// func exponentiateVector(row *float64, n int, table *float64)
TEXT ·exponentiateVector(SB), NOSPLIT, $0-24
	MOVQ         row+0(FP), DI
	MOVQ         n+8(FP), CX
	MOVQ         table+16(FP), SI
	VBROADCASTSD (SI), Y8
	VBROADCASTSD 8(SI), Y9
	VBROADCASTSD 16(SI), Y10
	VBROADCASTSD 24(SI), Y11
	VBROADCASTSD 32(SI), Y12

loop:
	VMOVUPD      (DI), Y0
	VCMPPD       $0x1d, Y8, Y0, Y5 // at least leastPower
	VMAXPD       Y8, Y0, Y0
	VMOVAPD      Y10, Y1
	VFMADD231PD  Y9, Y0, Y1        // the exponent, in the low bits
	VSUBPD       Y10, Y1, Y2
	VFMADD231PD  Y11, Y2, Y0
	VFMADD231PD  Y12, Y2, Y0
	VBROADCASTSD 40(SI), Y3
	TERM(48); TERM(56); TERM(64); TERM(72); TERM(80); TERM(88); TERM(96)
	TERM(104); TERM(112); TERM(120); TERM(128); TERM(136); TERM(144)
	VPSLLQ       $52, Y1, Y1
	VPADDQ       Y1, Y3, Y3
	VANDPD       Y5, Y3, Y3
	VMOVUPD      Y3, (DI)
	ADDQ         $32, DI
	SUBQ         $4, CX
	JGT          loop
	VZEROUPPER
	RET
