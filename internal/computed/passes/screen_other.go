//go:build !amd64 || purego

package passes

import "github.com/arbor/arbor/internal/solve/core"

func skipClear[W core.Weight](_, _ []W, _ *screen, _ *screenList, _ float64, j int) int { return j }
