//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Arcs, offers, places, bars and nodes all take 16 bytes. An arc has its source at 0,
// its target at 4 and its weight at 8. A place has what was paid at 0 and its label
// at 8. In the sweeps, R15 points to the arguments, SI to an arc and CX past the last,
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

// SUBTRACT and ADD change the key in AX by one in memory.
#define SUBTRACT_INTEGER(x) SUBQ x, AX
#define SUBTRACT_FLOAT(x) MOVQ AX, X0; SUBSD x, X0; MOVQ X0, AX
#define ADD_INTEGER(x) ADDQ x, AX
#define ADD_FLOAT(x) MOVQ AX, X0; ADDSD x, X0; MOVQ X0, AX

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

TEXT ·offerCheckedIntegers(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), R15
	OFFER_CHECKED(ORDINAL_INTEGER)
	MOVQ SI, ret+8(FP)
	RET

TEXT ·offerCheckedFloats(SB), NOSPLIT, $0-16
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

// No key is negative, so the flip in R9 makes its ordinal. R10 points to its origin.
TEXT ·offerAllKeys(SB), NOSPLIT, $0-8
	MOVQ s+0(FP), R15
	MOVQ sweep_flip(R15), R9
	MOVQ sweep_origin(R15), R10
	BEGIN

arc:
	FORESEE(4, DI)
	MOVL (R10), BX
	SHLQ $32, BX
	MOVL (SI), AX
	ORQ  AX, BX
	MOVL 4(SI), DX
	MOVQ 8(SI), AX
	XORQ R9, AX
	OFFER
	ADDQ $4, R10
	NEXT
	RET

// MOVE finds the places of an arc's ends in the table R13. It leaves their labels in BX
// and DX, and in AX the key that KEY makes of the weight, less what the target has paid.
#define MOVE(KEY, SUBTRACT) \
	FORESEE(0, R13);         \
	FORESEE(4, R13);         \
	MOVL (SI), BX;           \
	MOVL 4(SI), DX;          \
	SHLQ $4, BX;             \
	SHLQ $4, DX;             \
	MOVQ 8(SI), AX;          \
	KEY;                     \
	SUBTRACT((R13)(DX*1));   \
	MOVL 8(R13)(BX*1), BX;   \
	MOVL 8(R13)(DX*1), DX

// STORE writes the arc to the list R9 and its origin to R11, at four times the count,
// which is R8. KEEP counts it if the carry is set.
#define STORE(origin) \
	MOVL BX, (R9)(R8*4);  \
	MOVL DX, 4(R9)(R8*4); \
	MOVQ AX, 8(R9)(R8*4); \
	MOVL origin, (R11)(R8*1)

#define KEEP \
	SBBL BX, BX; \
	ANDL $4, BX; \
	ADDQ BX, R8

#define FLIP XORQ sweep_flip(R15), AX
#define AS_IS

// A float that is missing is skipped, and one that rounding made negative becomes zero.
#define CLAMP_INTEGER
#define CLAMP_FLOAT \
	MOVQ    $0x7ff0000000000000, R14; \
	CMPQ    AX, R14;                  \
	JEQ     skip;                     \
	XORL    R14, R14;                 \
	TESTQ   AX, AX;                   \
	CMOVQMI R14, AX

#define POSITIVE_FLOAT BTSQ $63, AX

// R10 is the arc's index, and the table holds the exits.
#define TAKE(SUBTRACT, CLAMP, ORDINAL) \
	MOVQ    sweep_places(R15), R13; \
	MOVQ    sweep_out(R15), R9;     \
	MOVQ    sweep_origin(R15), R11; \
	MOVQ    sweep_index(R15), R10;  \
	XORL    R8, R8;                 \
	BEGIN;                          \
exit:                               \
	ORDINAL;                        \
	MOVQ    R10, BX;                \
	SHLQ    $32, BX;                \
	OFFER;                          \
	JMP     skip;                   \
arc:                                \
	MOVE(FLIP, SUBTRACT);           \
	CLAMP;                          \
	TESTL   BX, BX;                 \
	JEQ     exit;                   \
	STORE(R10);                     \
	XORL    DX, BX;                 \
	CMPL    BX, DX;                 \
	CMOVLHI DX, BX;                 \
	NEGL    BX;                     \
	KEEP;                           \
skip:                               \
	INCL    R10;                    \
	NEXT;                           \
	SHRQ    $2, R8

TEXT ·takeIntegers(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), R15
	TAKE(SUBTRACT_INTEGER, CLAMP_INTEGER, AS_IS)
	MOVQ R8, ret+8(FP)
	RET

TEXT ·takeFloats(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), R15
	TAKE(SUBTRACT_FLOAT, CLAMP_FLOAT, POSITIVE_FLOAT)
	MOVQ R8, ret+8(FP)
	RET

// R10 points to the arc's origin.
#define REWRITE(SUBTRACT) \
	MOVQ sweep_places(R15), R13; \
	MOVQ sweep_arcs(R15), R9;    \
	MOVQ sweep_origin(R15), R11; \
	MOVQ R11, R10;               \
	XORL R8, R8;                 \
	BEGIN;                       \
arc:                             \
	MOVE(AS_IS, SUBTRACT);       \
	MOVL (R10), R14;             \
	STORE(R14);                  \
	XORL DX, BX;                 \
	NEGL BX;                     \
	KEEP;                        \
	ADDQ $4, R10;                \
	NEXT;                        \
	SHRQ $2, R8

TEXT ·rewriteIntegers(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), R15
	REWRITE(SUBTRACT_INTEGER)
	MOVQ R8, ret+8(FP)
	RET

TEXT ·rewriteFloats(SB), NOSPLIT, $0-16
	MOVQ s+0(FP), R15
	REWRITE(SUBTRACT_FLOAT)
	MOVQ R8, ret+8(FP)
	RET

TEXT ·countTargetsOfArcs(SB), NOSPLIT, $0-8
	MOVQ s+0(FP), R15
	BEGIN

arc:
	MOVL       4(SI)(R12*1), AX
	PREFETCHT0 (DI)(AX*4)
	MOVL       4(SI), DX
	CMPL       DX, (SI)
	JEQ        skip
	INCL       (DI)(DX*4)

skip:
	NEXT
	RET

// The cursor of an arc far ahead is prefetched, and then the place that the cursor of one
// half as far ahead points to. That arc may lie beyond the list, so its target is checked.
TEXT ·scatterArcs(SB), NOSPLIT, $0-8
	MOVQ s+0(FP), R15
	MOVQ sweep_size(R15), R8
	MOVQ sweep_out(R15), R9
	MOVQ sweep_index(R15), R10
	MOVQ sweep_ahead(R15), R11
	SHRQ $1, R11
	BEGIN

arc:
	MOVL       4(SI)(R12*1), AX
	PREFETCHT0 (DI)(AX*4)
	MOVL       4(SI), DX
	MOVL       4(SI)(R11*1), AX
	CMPQ       AX, R8
	CMOVQCC    DX, AX
	MOVLQSX    (DI)(AX*4), AX
	PREFETCHT0 (R9)(AX*4)
	CMPL       DX, (SI)
	JEQ        skip
	MOVLQSX    (DI)(DX*4), AX
	MOVL       R10, (R9)(AX*4)
	CMPL       AX, $0x80000000   // sets the carry unless the cursor is a sink
	ADCL       $0, AX
	MOVL       AX, (DI)(DX*4)

skip:
	INCL R10
	NEXT
	RET

// Sorting arcs into a set. R15 points to the arguments, SI to the input and CX past its
// end, DI to visit, R8 and R9 to the ends of the stack and of the tight arcs, and R12 is
// the cost of the exit. A LOAD leaves an arc's reduced cost in AX, its source in DX, and
// its source below its index in BX. Costs are never negative, so floats compare as bits.
#define LOAD_ARC(SUBTRACT) \
	MOVQ (SI), AX;               \
	SUBTRACT(sorting_paid(R15)); \
	MOVQ 8(SI), BX;              \
	MOVL BX, DX;                 \
	ADDQ $16, SI

// R10 points to the graph's arcs and R11 to the nodes. An arc far ahead is prefetched,
// and then the visit of the source of one less far ahead.
#define LOAD_POSITION(SUBTRACT) \
	MOVL       (4*const_lookAhead)(SI), AX; \
	SHLQ       $4, AX;                      \
	PREFETCHT0 (R10)(AX*1);                 \
	MOVL       (const_lookAhead)(SI), AX;   \
	SHLQ       $4, AX;                      \
	MOVL       (R10)(AX*1), AX;             \
	PREFETCHT0 (DI)(AX*4);                  \
	MOVL       (SI), R13;                   \
	MOVQ       R13, BX;                     \
	SHLQ       $4, R13;                     \
	MOVQ       8(R10)(R13*1), AX;           \
	XORQ       sorting_flip(R15), AX;       \
	MOVL       4(R10)(R13*1), DX;           \
	SHLQ       $4, DX;                      \
	SUBTRACT((R11)(DX*1));                  \
	MOVL       (R10)(R13*1), DX;            \
	SHLQ       $32, BX;                     \
	ORQ        DX, BX;                      \
	ADDQ       $4, SI

// Masks of all ones: R13 says that the arc is useful, and DX first that it is an exit,
// and then that it is tight.
#define SORT(shift, LOAD, SUBTRACT, ADD) \
	MOVQ  sorting_input(R15), SI;    \
	MOVQ  sorting_count(R15), CX;    \
	SHLQ  $shift, CX;                \
	ADDQ  SI, CX;                    \
	MOVQ  sorting_visit(R15), DI;    \
	MOVQ  sorting_stack(R15), R8;    \
	MOVQ  sorting_tight(R15), R9;    \
	MOVQ  sorting_arcs(R15), R10;    \
	MOVQ  sorting_nodes(R15), R11;   \
	MOVQ  sorting_exit(R15), R12;    \
	MOVQ  (R12), R12;                \
arc:                                 \
	LOAD(SUBTRACT);                  \
	MOVL  (DI)(DX*4), DX;            \
	CMPL  DX, sorting_first(R15);    \
	SBBL  R13, R13;                  \
	CMPQ  R12, AX;                   \
	SBBL  R14, R14;                  \
	NOTL  R14;                       \
	ANDL  R14, R13;                  \
	SUBL  $const_finished, DX;       \
	CMPL  DX, sorting_earlier(R15);  \
	SBBL  DX, DX;                    \
	TESTL DX, R13;                   \
	JNE   exit;                      \
	MOVQ  BX, (R9);                  \
	MOVQ  BX, 8(R8);                 \
	CMPQ  AX, $1;                    \
	SBBL  DX, DX;                    \
	ADD(sorting_offset(R15));        \
	MOVQ  AX, (R8);                  \
	ANDL  R13, DX;                   \
	XORL  DX, R13;                   \
	ANDL  $8, DX;                    \
	ANDL  $16, R13;                  \
	ADDQ  DX, R9;                    \
	ADDQ  R13, R8;                   \
next:                                \
	CMPQ  SI, CX;                    \
	JCS   arc;                       \
	SUBQ  sorting_stack(R15), R8;    \
	SHRQ  $4, R8;                    \
	MOVQ  R8, sorting_stacked(R15);  \
	SUBQ  sorting_tight(R15), R9;    \
	SHRQ  $3, R9;                    \
	MOVQ  R9, sorting_tied(R15);     \
	RET;                             \
exit:                                \
	MOVQ  sorting_exit(R15), R13;    \
	CMPQ  AX, R12;                   \
	JCS   better;                    \
	CMPL  12(R13), $-1;              \
	JNE   next;                      \
better:                              \
	MOVQ  AX, R12;                   \
	MOVQ  AX, (R13);                 \
	MOVQ  BX, 8(R13);                \
	JMP   next

TEXT ·sortIntegers(SB), NOSPLIT, $0-8
	MOVQ w+0(FP), R15
	SORT(4, LOAD_ARC, SUBTRACT_INTEGER, ADD_INTEGER)

TEXT ·sortFloats(SB), NOSPLIT, $0-8
	MOVQ w+0(FP), R15
	SORT(4, LOAD_ARC, SUBTRACT_FLOAT, ADD_FLOAT)

TEXT ·lookUpIntegers(SB), NOSPLIT, $0-8
	MOVQ w+0(FP), R15
	SORT(2, LOAD_POSITION, SUBTRACT_INTEGER, ADD_INTEGER)

TEXT ·lookUpFloats(SB), NOSPLIT, $0-8
	MOVQ w+0(FP), R15
	SORT(2, LOAD_POSITION, SUBTRACT_FLOAT, ADD_FLOAT)

// R8 is where the next arc is kept, R9 the least rank so far and R10 where that lies.
TEXT ·dropLoopsOfArcs(SB), NOSPLIT, $0-64
	MOVQ arcs+0(FP), SI
	MOVQ count+8(FP), CX
	MOVQ ahead+16(FP), R12
	MOVQ visit+24(FP), DI
	MOVL first+32(FP), R11
	MOVQ offset+40(FP), R13
	SHLQ $4, CX
	ADDQ SI, CX
	MOVQ SI, R8
	MOVQ SI, R10
	MOVQ $-1, R9
	JMP  test

arc:
	MOVL       8(SI)(R12*1), AX
	PREFETCHT0 (DI)(AX*4)
	MOVQ       (SI), AX
	MOVQ       8(SI), BX
	MOVQ       AX, (R8)
	MOVQ       BX, 8(R8)
	MOVL       BX, BX
	SUBQ       R13, AX
	CMPL       (DI)(BX*4), R11
	CMOVQCC    R9, AX            // a self-loop is never less
	SBBL       DX, DX
	CMPQ       AX, R9
	CMOVQCS    AX, R9
	CMOVQCS    R8, R10
	ANDL       $16, DX
	ADDQ       DX, R8
	NEXT
	SUBQ       arcs+0(FP), R8
	SHRQ       $4, R8
	MOVQ       R8, kept+48(FP)
	SUBQ       arcs+0(FP), R10
	SHRQ       $4, R10
	MOVQ       R10, least+56(FP)
	RET
