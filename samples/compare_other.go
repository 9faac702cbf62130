//go:build !amd64 || purego

package samples

// kernels lists the kernels that this processor can run, best last.
func kernels() []func(*comparison) { return []func(*comparison){comparePortably} }
