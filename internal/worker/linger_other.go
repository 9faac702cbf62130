//go:build !linux

package main

func linger(int) int { return 0 }
