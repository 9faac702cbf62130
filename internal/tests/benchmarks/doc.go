// Package benchmarks holds the Go benchmarks behind docs/performance.md. Each
// reports a ratio to a reference that it times in the same run.
package benchmarks
