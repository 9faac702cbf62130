package proof

import "golang.org/x/sys/unix"

// mapHugePages returns at least so many zeroed bytes, or nil.
func mapHugePages(bytes int) []byte {
	const hugePage = 2 << 20
	mapping, err := unix.Mmap(-1, 0, (bytes+hugePage-1)/hugePage*hugePage, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil {
		return nil
	}
	_ = unix.Madvise(mapping, unix.MADV_HUGEPAGE) // only advice
	return mapping
}

func unmap(mapping []byte) { _ = unix.Munmap(mapping) } // fails only for what is no mapping
