//go:build !purego

package samples

import "golang.org/x/sys/cpu"

// kernels lists the kernels that this processor can run, best last.
func kernels() []func(*comparison) {
	all := []func(*comparison){comparePortably}
	if cpu.X86.HasAVX2 {
		all = append(all, compareAVX2)
	}
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512VPOPCNTDQ {
		all = append(all, compareAVX512)
	}
	return all
}

func compareAVX2(c *comparison) {
	for quarter := range 4 {
		quarterAVX2(c, quarter/2*4, quarter%2*4)
	}
}

// quarterAVX2 compares four sources with four targets, from the given lanes on.
//
//go:noescape
func quarterAVX2(c *comparison, source, target int)

//go:noescape
func compareAVX512(c *comparison)
