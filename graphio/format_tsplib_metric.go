package graphio

import (
	"math"

	"github.com/arbor/arbor"
)

// This file measures distances as TSPLIB 95 defines them.
//
// Products are converted to float64 before they are added. That forbids fused
// multiply-adds, which would round differently on some processors.

// maxCoordinate keeps every distance well within an int64.
const maxCoordinate = 1e15

// A tspPoint has two or three coordinates.
type tspPoint [3]float64

// A tspMetric is an EDGE_WEIGHT_TYPE that is computed from coordinates.
type tspMetric struct {
	Dimensions int
	distance   func(a, b *tspPoint) int64
}

// findMetric returns the metric with the given name.
func findMetric(name string) (tspMetric, bool) {
	metric, ok := map[string]tspMetric{
		"EUC_2D": {2, euclidean}, "EUC_3D": {3, euclidean},
		"MAN_2D": {2, manhattan}, "MAN_3D": {3, manhattan},
		"MAX_2D": {2, maximum}, "MAX_3D": {3, maximum},
		"CEIL_2D": {2, ceiling}, "ATT": {2, pseudoEuclidean}, "GEO": {2, geographical},
	}[name]
	return metric, ok
}

// Graph returns the complete graph on the points. All metrics are symmetric to the last bit.
func (m tspMetric) Graph(points []tspPoint) arbor.Computed[int64] {
	return arbor.Computed[int64]{Vertices: len(points), BothWays: true, Fill: func(t *arbor.Tile[int64]) error {
		for i, u := range t.Sources {
			row, source := t.Weights[i*len(t.Targets):], &points[u]
			for j, v := range t.Targets {
				row[j] = m.distance(source, &points[v])
			}
		}
		copy(t.Back, t.Weights)
		return nil
	}}
}

func nearest(x float64) int64 { return int64(x + 0.5) }

func squared(a, b *tspPoint) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return float64(x*x) + float64(y*y) + float64(z*z)
}

func euclidean(a, b *tspPoint) int64 { return nearest(math.Sqrt(squared(a, b))) }

func ceiling(a, b *tspPoint) int64 { return int64(math.Ceil(math.Sqrt(squared(a, b)))) }

func pseudoEuclidean(a, b *tspPoint) int64 { return int64(math.Ceil(math.Sqrt(squared(a, b) / 10))) }

func manhattan(a, b *tspPoint) int64 {
	return nearest(math.Abs(a[0]-b[0]) + math.Abs(a[1]-b[1]) + math.Abs(a[2]-b[2]))
}

func maximum(a, b *tspPoint) int64 {
	return nearest(max(math.Abs(a[0]-b[0]), math.Abs(a[1]-b[1]), math.Abs(a[2]-b[2])))
}

// radians converts degrees.minutes. The library's published optima need its
// rough π, and degrees that are truncated, not rounded.
func radians(x float64) float64 {
	const pi = 3.141592
	degrees := math.Trunc(x)
	return pi * (degrees + 5*(x-degrees)/3) / 180
}

// geographical takes latitude and longitude, and returns kilometres.
func geographical(a, b *tspPoint) int64 {
	const earthRadius = 6378.388
	q1 := math.Cos(radians(a[1]) - radians(b[1]))
	q2 := math.Cos(radians(a[0]) - radians(b[0]))
	q3 := math.Cos(radians(a[0]) + radians(b[0]))
	cosine := (float64((1+q1)*q2) - float64((1-q1)*q3)) / 2
	return int64(float64(earthRadius*math.Acos(max(-1, min(1, cosine)))) + 1)
}
