//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A row is classified in one 32-byte load, and its three numbers are converted
// together. Where the next row starts is known before this one is parsed, so the
// work on several rows overlaps.
//
//	SI   start of the row          DI   its arc
//	R8   last start of a pair      R9   last arc of a pair
//	R10  line ends of the pair     R11  start of the pair
//	R12  the layout                R13  mask for the row end
//	R14  first digit of the row    R15  start of the next row

// FRAME checks the prefix and the end of the row, and leaves its length in BX.
#define FRAME \
	TZCNTQ  R10, BX                          \
	BLSRQ   R10, R10                         \
	LEAQ    1(R11)(BX*1), R15                \
	MOVL    (SI), AX                         \
	ANDL    vectorLayout_prefixMask(R12), AX \
	CMPL    AX, vectorLayout_prefix(R12)     \
	JNE     done                             \
	MOVQ    vectorLayout_prefixLen(R12), R14 \
	ADDQ    SI, R14                          \
	MOVQ    R15, BX                          \
	SUBQ    endLen+64(FP), BX                \
	MOVL    (BX), AX                         \
	ANDL    R13, AX                          \
	CMPL    AX, end+56(FP)                   \
	JNE     done                             \
	SUBQ    R14, BX                          \
	CMPQ    BX, $31                          \
	JHI     done

// CLASSIFY leaves a bit for each byte that is no digit in AX. It checks that all
// of those are separators, that there are enough, and that every cell starts
// with a digit, which is not a zero unless it is the only one.
#define CLASSIFY \
	VMOVDQU   (R14), Y0                        \
	VPXOR     Y15, Y0, Y1                      \
	VPADDUSB  Y14, Y1, Y1                      \
	VPMOVMSKB Y1, AX                           \
	VPCMPEQB  Y13, Y0, Y1                      \
	VPCMPEQB  Y12, Y0, Y2                      \
	VPOR      Y2, Y1, Y1                       \
	VPMOVMSKB Y1, CX                           \
	XORL      AX, CX                           \
	BZHIL     BX, CX, CX                       \
	JNE       done                             \
	BZHIL     BX, AX, CX                       \
	POPCNTL   CX, CX                           \
	CMPL      CX, vectorLayout_separators(R12) \
	JNE       done                             \
	VPCMPEQB  Y15, Y0, Y1                      \
	VPMOVMSKB Y1, CX                           \
	MOVL      AX, DX                           \
	SHRL      $1, DX                           \
	ANDNL     CX, DX, CX                       \
	ORL       AX, CX                           \
	LEAL      1(AX)(AX*1), DX                  \
	ANDL      DX, CX                           \
	INCL      BX                               \
	BZHIL     BX, CX, CX                       \
	JNE       done

// GATHER puts the digits of source, target and weight into Y0, right-aligned in
// 8, 8 and 16 bytes.
#define GATHER \
	TZCNTL      AX, BX                                              \
	BLSRL       AX, AX                                              \
	TZCNTL      AX, CX                                              \
	BLSRL       AX, AX                                              \
	TZCNTL      AX, DX                                              \
	VMOVQ       -8(R14)(BX*1), X0                                   \
	VMOVHPS     -8(R14)(CX*1), X0, X0                               \
	VINSERTI128 $1, -16(R14)(DX*1), Y0, Y0                          \
	INCL        CX                                                  \
	SUBL        CX, DX                                              \
	ANDL        vectorLayout_weightMask(R12), DX                    \
	SUBL        BX, CX                                              \
	CMPL        BX, $8                                              \
	JHI         done                                                \
	CMPL        CX, $10                                             \
	JHI         done                                                \
	CMPL        DX, $15                                             \
	JHI         done                                                \
	VMOVQ       vectorLayout_keepDigits+8(R12)(BX*1), X1            \
	VMOVHPS     vectorLayout_keepDigits+6(R12)(CX*1), X1, X1        \
	VINSERTI128 $1, vectorLayout_keepDigits(R12)(DX*1), Y1, Y1      \
	VPSUBUSB    Y1, Y0, Y0

// STORE joins the digits in twos, fours and eights, checks the vertices and
// writes the arc.
#define STORE \
	VPMADDUBSW   Y11, Y0, Y0  \
	VPMADDWD     Y10, Y0, Y0  \
	VPACKUSDW    Y0, Y0, Y0   \
	VPMADDWD     Y9, Y0, Y0   \
	VEXTRACTI128 $1, Y0, X1   \
	VPSUBD       X7, X0, X0   \
	VPMINUD      X6, X0, X2   \
	VPXOR        X0, X2, X2   \
	VPTEST       X2, X2       \
	JNE          done         \
	VPMULUDQ     X8, X1, X2   \
	VPSRLQ       $32, X1, X1  \
	VPADDQ       X5, X1, X1   \
	VPADDQ       X2, X1, X1   \
	VPUNPCKLQDQ  X1, X0, X0   \
	VMOVDQU      X0, (DI)     \
	ADDQ         $16, DI      \
	MOVQ         R15, SI

#define REPEAT(dword, to) \
	MOVL         $dword, AX \
	VMOVD        AX, X0     \
	VPBROADCASTD X0, to

// func integerRows(v *vectorLayout, text []byte, arcs []Arc, end uint32, endLen int) (n, used int)
TEXT ·integerRows(SB), NOSPLIT, $0-88
	MOVQ  v+0(FP), R12
	MOVQ  text_base+8(FP), SI
	MOVQ  text_len+16(FP), R8
	LEAQ  -const_window(SI)(R8*1), R8
	MOVQ  arcs_base+32(FP), DI
	MOVQ  arcs_len+40(FP), R9
	SHLQ  $4, R9
	LEAQ  -32(DI)(R9*1), R9
	MOVQ  endLen+64(FP), CX
	SHLL  $3, CX
	MOVL  $-1, R13
	BZHIL CX, R13, R13

	REPEAT(0x30303030, Y15) // '0'
	REPEAT(0x76767676, Y14) // carries what is over 9 into the top bit
	REPEAT(0x010a010a, Y11) // 10, 1
	REPEAT(0x00010064, Y10) // 100, 1
	REPEAT(0x00012710, Y9)  // 10000, 1
	REPEAT(100000000, Y8)
	REPEAT(0x0a0a0a0a, Y4)  // '\n'
	VPBROADCASTB vectorLayout_delimiter(R12), Y13
	VPBROADCASTB vectorLayout_other(R12), Y12
	VPBROADCASTD vectorLayout_first(R12), X7
	VPBROADCASTD vectorLayout_last(R12), X6
	VMOVQ        vectorLayout_bias(R12), X5

pair:
	CMPQ      SI, R8
	JHI       done
	CMPQ      DI, R9
	JHI       done
	MOVQ      SI, R11
	VPCMPEQB  (SI), Y4, Y0
	VPCMPEQB  32(SI), Y4, Y1
	VPMOVMSKB Y0, R10
	VPMOVMSKB Y1, AX
	SHLQ      $32, AX
	ORQ       AX, R10
	FRAME
	CLASSIFY
	GATHER
	STORE
	FRAME
	CLASSIFY
	GATHER
	STORE
	JMP       pair

done:
	VZEROUPPER
	SUBQ text_base+8(FP), SI
	SUBQ arcs_base+32(FP), DI
	SHRQ $4, DI
	MOVQ DI, n+72(FP)
	MOVQ SI, used+80(FP)
	RET
