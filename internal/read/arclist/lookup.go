package arclist

// Find returns the index of a name, and whether it is there.
func (n *Names) Find(text string) (int32, bool) {
	if n.count == 0 {
		return 0, false
	}
	name := hashName([]byte(text))
	for at := n.home(name.key); n.slots[at].key != 0; at = (at + 1) & (len(n.slots) - 1) {
		if s := n.slots[at]; s.key == name.key && (name.key < longName || isName(n.text[s.start:], name.text)) {
			return s.index, true
		}
	}
	return 0, false
}
