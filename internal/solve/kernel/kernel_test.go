package kernel

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// forShapes runs a check in each instruction set, at every length up to several
// vectors and every alignment within one.
func forShapes(t *testing.T, check func(t *testing.T, r *rand.Rand, n, skew int)) {
	for _, name := range Levels() { // ends on the best, which is the default
		t.Run(name, func(t *testing.T) {
			Use(name)
			r := rand.New(rand.NewPCG(1, 2))
			for n := 1; n <= 5*Lanes; n++ {
				for skew := range Lanes {
					check(t, r, n, skew)
				}
			}
		})
	}
}

// cells returns tied or spread values of both signs, some of them None.
func cells[C Cell](r *rand.Rand, n int) []C {
	row, spread, gaps := make([]C, n), []int64{4, 1000, 1 << 31}[r.IntN(3)], r.IntN(5)
	for i := range row {
		if row[i] = C(r.Int64N(spread) - spread/2); !isNarrow[C]() && spread > 1000 {
			row[i] *= 1 << 30
		}
		if row[i] /= 3; r.IntN(4) < gaps {
			row[i] = None[C]()
		}
	}
	return row
}

func TestMin(t *testing.T) {
	forShapes(t, func(t *testing.T, r *rand.Rand, n, skew int) {
		checkMin[int32](t, r, n, skew)
		checkMin[int64](t, r, n, skew)
		checkMin[float32](t, r, n, skew)
		checkMin[float64](t, r, n, skew)
	})
}

func checkMin[C Cell](t *testing.T, r *rand.Rand, n, skew int) {
	row := cells[C](r, skew+n+Lanes)[skew:][:n]
	if got, want := Min(row), slices.Index(row, slices.Min(row)); got != want {
		t.Fatalf("Min(%#v) = %d, want %d", row, got, want)
	}
}

func TestMerge(t *testing.T) {
	forShapes(t, func(t *testing.T, r *rand.Rand, n, skew int) {
		checkMerge[int32, int64](t, r, n, skew)
		checkMerge[int64, int64](t, r, n, skew)
		checkMerge[float32, float64](t, r, n, skew)
		checkMerge[float64, float64](t, r, n, skew)
	})
}

// checkMerge also checks that nothing is written around the row.
func checkMerge[C Cell, W Wide](t *testing.T, r *rand.Rand, n, skew int) {
	size := skew + n + Lanes
	got, gotTargets := cells[W](r, size), cells[int32](r, size)
	want, wantTargets := slices.Clone(got), slices.Clone(gotTargets)
	dst := Row[W, W]{Cells: got[skew:][:n], Targets: gotTargets[skew:][:n], Offset: W(r.IntN(9)-4) / 3}
	src := Row[C, W]{Cells: cells[C](r, size)[r.IntN(Lanes):][:n], Offset: W(r.IntN(9)-4) / 3, Target: 7}
	targets := slices.Repeat([]int32{src.Target}, n)
	if r.IntN(2) == 0 {
		targets = cells[int32](r, n)
		src.Targets = targets
	}
	for i, cell := range src.Cells {
		if want[skew+i] < None[W]() {
			want[skew+i] -= dst.Offset
		}
		if cell < None[C]() && W(cell)-src.Offset < want[skew+i] {
			want[skew+i], wantTargets[skew+i] = W(cell)-src.Offset, targets[i]
		}
	}
	Merge(&dst, &src)
	if !reflect.DeepEqual(got, want) || !slices.Equal(gotTargets, wantTargets) || dst.Offset != 0 {
		t.Fatalf("merging %d cells of %T at %d:\n%v %v, want\n%v %v", n, src.Cells, skew, got, gotTargets, want, wantTargets)
	}
}

func TestTranspose(t *testing.T) {
	forShapes(t, func(t *testing.T, r *rand.Rand, n, skew int) {
		checkTranspose[int32](t, r, n, skew+1)
		checkTranspose[float64](t, r, skew+1, n)
	})
}

func checkTranspose[C Cell](t *testing.T, r *rand.Rand, rows, columns int) {
	srcStride, dstStride := columns+r.IntN(3), rows+r.IntN(3)
	src, got := cells[C](r, rows*srcStride), cells[C](r, columns*dstStride)
	want := slices.Clone(got)
	for i := range rows * columns {
		want[i%columns*dstStride+i/columns] = src[i/columns*srcStride+i%columns]
	}
	if Transpose(got, dstStride, src, srcStride, rows, columns); !slices.Equal(got, want) {
		t.Fatalf("%d×%d of %T: %v, want %v", rows, columns, src, got, want)
	}
}

func TestTurn(t *testing.T) {
	forShapes(t, func(t *testing.T, r *rand.Rand, n, _ int) {
		checkTurn(t, r, n, []int32{math.MaxInt32, math.MinInt32, math.MaxInt32 - 1})
		checkTurn(t, r, n, []int64{1 << 62, 1<<62 - 1, -1 << 62, -1<<62 - 1, math.MaxInt64})
		nan, inf := math.NaN(), math.Inf(1)
		checkTurn(t, r, n, []float32{float32(nan), float32(inf), float32(-inf), 1e-45, -math.MaxFloat32})
		checkTurn(t, r, n, []float64{nan, inf, -inf, 5e-324, 1e-200, -math.MaxFloat64})
	})
}

// checkTurn hides one special value among small ones.
func checkTurn[C Cell](t *testing.T, r *rand.Rand, n int, specials []C) {
	row, reverse := make([]C, n), r.IntN(2) == 0
	for i := range row {
		row[i] = C(r.IntN(200) - 100)
	}
	row[r.IntN(n)] = specials[r.IntN(len(specials))]
	got := slices.Clone(row)
	span, largest, finest := Turn(got, reverse), 0.0, math.Inf(1)
	for i, cell := range row {
		if reverse && isFloat[C]() {
			cell = -cell
		} else if reverse {
			cell = -cell - 1
		}
		size := math.Abs(float64(cell))
		if got[i] != cell && !math.IsNaN(size) {
			t.Fatalf("%v turned %v is %v", row, reverse, got)
		}
		switch {
		case !isFloat[C]():
			if finest = 0; cell == None[C]() || int64(cell) >= 1<<62 || int64(cell) < -1<<62 {
				largest = math.Inf(1)
			}
		case cell != None[C]() && size != 0:
			largest, finest = max(largest, size), min(finest, size)
		}
	}
	near := func(got, want float64) bool {
		return got <= want && got >= want*(1-2e-6)-1e-44 || math.IsInf(want, 1) && got > 3e38
	}
	if math.IsNaN(largest) && span.Largest <= math.MaxFloat64 || !math.IsNaN(largest) && (!near(span.Largest, largest) || !near(span.Finest, finest)) {
		t.Fatalf("%v turned %v: %+v, want %v and %v", row, reverse, span, largest, finest)
	}
}
