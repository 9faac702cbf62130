//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Arcs, offers and bars all take 16 bytes. An arc has its source at 0,
// its target at 4 and its weight at 8. R15 points to the arguments, SI to an arc and CX past the last,
// DI to the table, and R12 is the distance to prefetch at.
#define BEGIN \
	MOVQ sweep_arcs(R15), SI;  \
	MOVQ sweep_count(R15), CX; \
	SHLQ $4, CX;               \
	ADDQ SI, CX;               \
	MOVQ sweep_table(R15), DI; \
	MOVQ sweep_ahead(R15), R12; \
	JMP  test

#define NEXT \
	PREFETCHT0 2048(SI); \
	ADDQ       $16, SI;  \
test:                    \
	CMPQ       SI, CX;   \
	JCS        arc

// FORESEE prefetches the entry of a table for the source (0) or target (4) of a later arc.
#define FORESEE(end, table) \
	MOVL       end(SI)(R12*1), AX; \
	SHLQ       $4, AX;             \
	PREFETCHT0 (table)(AX*1)

// OFFER keeps the lesser of the offer (AX, BX) and entry DX of the table. It spoils R14.
#define OFFER \
	SHLQ    $4, DX;           \
	CMPQ    BX, 8(DI)(DX*1);  \
	MOVQ    AX, R14;          \
	SBBQ    (DI)(DX*1), R14;  \
	CMOVQCC (DI)(DX*1), AX;   \
	CMOVQCC 8(DI)(DX*1), BX;  \
	MOVQ    AX, (DI)(DX*1);   \
	MOVQ    BX, 8(DI)(DX*1)

// CHECKED loads an arc of the input: its source in BX, its target in DX and the ordinal
// of its key in AX. It stops at one that is not valid or finite. R8 is the number of
// vertices, R9 the flip and R13 the finest magnitude.
#define CHECKED(ORDINAL) \
	MOVL (SI), BX;  \
	MOVL 4(SI), DX; \
	CMPQ BX, R8;    \
	JCC  stop;      \
	CMPQ DX, R8;    \
	JCC  stop;      \
	MOVQ 8(SI), AX; \
	XORQ R9, AX;    \
	ORDINAL

#define ORDINAL_INTEGER

#define ORDINAL_FLOAT \
	LEAQ    (AX)(AX*1), R14;  \
	CMPQ    R14, huge<>(SB);  \
	JCC     stop;             \
	DECQ    R14;              \
	CMPQ    R14, R13;         \
	CMOVQCS R14, R13;         \
	MOVQ    AX, R14;          \
	SARQ    $63, R14;         \
	BTSQ    $63, R14;         \
	XORQ    R14, AX

DATA huge<>(SB)/8, $const_hugeBits
GLOBL huge<>(SB), RODATA|NOPTR, $8

#define BEGIN_CHECKED \
	MOVQ sweep_size(R15), R8;    \
	MOVQ sweep_flip(R15), R9;    \
	MOVQ sweep_finest(R15), R13; \
	BEGIN

// END_CHECKED leaves the number of arcs done in SI.
#define END_CHECKED \
stop:                            \
	MOVQ R13, sweep_finest(R15); \
	SUBQ sweep_arcs(R15), SI;    \
	SHRQ $4, SI

// R10 is the arc's index in the upper half of a link, and R11 its step.
#define OFFER_CHECKED(ORDINAL) \
	MOVQ sweep_index(R15), R10; \
	SHLQ $32, R10;              \
	MOVQ $(1<<32), R11;         \
	BEGIN_CHECKED;              \
arc:                            \
	FORESEE(4, DI);             \
	CHECKED(ORDINAL);           \
	CMPL BX, DX;                \
	JEQ  skip;                  \
	ORQ  R10, BX;               \
	OFFER;                      \
skip:                           \
	ADDQ R11, R10;              \
	NEXT;                       \
	END_CHECKED

TEXT ·offerIntegers(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), R15
	OFFER_CHECKED(ORDINAL_INTEGER)
	MOVQ SI, ret+8(FP)
	RET

TEXT ·offerFloats(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), R15
	OFFER_CHECKED(ORDINAL_FLOAT)
	MOVQ SI, ret+8(FP)
	RET

// R10 is the arc's draw, R12 its position, and R11 where the next one to pass is listed.
#define SCREEN(ORDINAL) \
	MOVQ sweep_index(R15), R10; \
	MOVQ sweep_out(R15), R11;   \
	BEGIN_CHECKED;              \
arc:                            \
	CHECKED(ORDINAL);           \
	SHLQ $4, DX;                \
	MOVB R12, (R11);            \
	CMPL R10, 8(DI)(DX*1);      \
	SBBQ (DI)(DX*1), AX;        \
	ADCQ $0, R11;               \
	SUBL $const_drawStep, R10;  \
	INCL R12;                   \
	NEXT;                       \
	END_CHECKED;                \
	SUBQ sweep_out(R15), R11;   \
	MOVQ R11, sweep_count(R15)

TEXT ·screenIntegers(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), R15
	SCREEN(ORDINAL_INTEGER)
	MOVQ SI, ret+8(FP)
	RET

TEXT ·screenFloats(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), R15
	SCREEN(ORDINAL_FLOAT)
	MOVQ SI, ret+8(FP)
	RET

// SI points to an arc and CX past the last, DI to where the next is kept, and R13 to the cheapest,
// whose rank is R12. R10 is the bound, and R11 is all ones: no rank is greater, and no number an exit.
TEXT ·siftArcsFast(SB), NOSPLIT, $0-96
	MOVQ arcs_base+0(FP), SI
	MOVQ arcs_len+8(FP), CX
	MOVQ visit_base+24(FP), R8
	MOVQ base+48(FP), R9
	MOVQ bound+56(FP), R10
	MOVL first+64(FP), R15
	MOVQ $-1, R11
	MOVQ R11, R12
	MOVQ SI, DI
	MOVQ SI, R13
	SHLQ $4, CX
	JEQ  done
	ADDQ SI, CX

arc:
	// Copy the arc, which keeps it only if DI moves on to R14. DX is its rank and AX its source's number.
	MOVQ (SI), DX
	MOVL 8(SI), AX
	MOVL 12(SI), BX
	MOVQ DX, (DI)
	MOVL AX, 8(DI)
	MOVL BX, 12(DI)
	MOVL (R8)(AX*4), AX
	SUBQ R9, DX
	LEAQ 16(DI), R14

	// Drop a self-loop, and an arc above the bound.
	CMPL    AX, R15
	CMOVQCC R11, DX
	CMOVQCC DI, R14
	DECL    AX      // makes unvisited all ones
	CMPQ    DX, R10
	CMOVQHI DI, R14
	CMOVLHI R11, AX

	// An exit sets the carry. It becomes the bound, and the carry lets it win a tie.
	CMPL    AX, lastExit+68(FP)
	CMOVQCS DX, R10
	MOVQ    DX, BX
	SBBQ    R12, BX
	CMOVQCS DX, R12
	CMOVQCS DI, R13

	MOVQ    R14, DI
	ADDQ    $16, SI
	CMPQ    SI, CX
	JCS     arc

done:
	MOVQ R10, newBound+88(FP)
	SUBQ arcs_base+0(FP), DI
	SHRQ $4, DI
	MOVQ DI, kept+72(FP)
	SUBQ arcs_base+0(FP), R13
	SHRQ $4, R13
	MOVQ R13, at+80(FP)
	RET
