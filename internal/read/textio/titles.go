package textio

import "bytes"

// CutTitles drops what a spreadsheet has above a table: the few lines with one cell at
// most, such as "Outbreak 2024,,," or "sep=;", if a row with delimiters follows them.
func CutTitles(head []byte) (table []byte, lines int) {
	const most, delimiters = 5, "\t,;"
	for table = head; lines <= most && len(table) > 0; lines++ {
		line, rest := CutLine(table)
		if bytes.ContainsAny(bytes.TrimRight(line, delimiters+" "), delimiters) {
			return table, lines
		}
		table = rest
	}
	return head, 0
}
