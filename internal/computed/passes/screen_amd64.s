//go:build !purego

#include "textflag.h"
#include "go_asm.h"

#define AT_LEAST $0x1d

// func skipClearAVX512(out, back unsafe.Pointer, row *screen, columns *screenList, sign float64, j int) int
TEXT ·skipClearAVX512(SB), NOSPLIT, $0-56
	MOVQ out+0(FP), SI
	MOVQ back+8(FP), DI
	MOVQ row+16(FP), AX
	VBROADCASTSD screen_offSpine(AX), Z0
	VBROADCASTSD screen_all(AX), Z1
	VBROADCASTSD screen_spine(AX), Z2
	VBROADCASTSD sign+32(FP), Z3
	MOVQ columns+24(FP), AX
	MOVQ screenList_offSpine(AX), R8
	MOVQ screenList_all(AX), R9
	MOVQ screenList_spine(AX), R10
	MOVQ screenList_spine+8(AX), DX
	SUBQ $8, DX // the last column at which eight start
	MOVQ j+40(FP), CX

eight:
	CMPQ CX, DX
	JGT  done
	VCVTQQ2PD (SI)(CX*8), Z4
	VCVTQQ2PD (DI)(CX*8), Z5
	VMULPD Z3, Z4, Z4 // x
	VMULPD Z3, Z5, Z5 // y
	VADDPD Z2, Z4, Z6
	VADDPD (R10)(CX*8), Z5, Z7
	VCMPPD AT_LEAST, (R8)(CX*8), Z4, K1
	VCMPPD AT_LEAST, (R9)(CX*8), Z6, K1, K1
	VCMPPD AT_LEAST, Z0, Z5, K1, K1
	VCMPPD AT_LEAST, Z1, Z7, K1, K1
	KMOVB K1, AX
	ADDQ $8, CX
	XORL $0xff, AX
	JZ   eight
	BSFL AX, AX
	LEAQ -8(CX)(AX*1), CX

done:
	MOVQ CX, ret+48(FP)
	VZEROUPPER
	RET
