package graphio

import "slices"

// This file recognises formats that cannot be read, which could otherwise pass
// for tables.

func pajekSigns(head []byte) evidence {
	words := firstWords(head)
	return signature(len(words) > 0 && slices.Contains([]string{"*vertices", "*network"}, words[0]), "a *Vertices line")
}

func gmlSigns(head []byte) evidence {
	return signature(slices.Equal(firstWords(head), []string{"graph", "["}), "a graph in brackets")
}
