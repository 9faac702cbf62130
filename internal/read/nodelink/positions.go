package nodelink

import (
	"bytes"
	"strconv"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/textio"
)

// position returns the node that an end of a link stands for if it is a position.
// A number in quotes is none.
func (p *parser) position(end value) (int32, bool) {
	position, ok := textio.ParseCount(bytes.TrimSuffix(end.Text, []byte(".0"))) // as from an array of floats
	return int32(position), ok && position < int64(p.declared)
}

// A fit says how well the ends of the links do as positions, and as ids.
type fit struct {
	allPositions, allIDs bool
	conflict             bool // some end is the id of one node and the position of another
}

func (p *parser) measureFit(links value) fit {
	f := fit{allPositions: true, allIDs: true}
	for link := range links.Elements() {
		for name, end := range link.Members() {
			if string(name) != p.Source && string(name) != p.Target {
				continue
			}
			position, ok := p.position(end)
			if !ok {
				return fit{}
			}
			v, isID := p.List.Names.Find(string(end.Text))
			if !isID {
				v, isID = p.List.Names.Find(strconv.Itoa(int(position)))
			}
			f.allIDs, f.conflict = f.allIDs && isID, f.conflict || isID && v != position
		}
	}
	return f
}

// chooseEndpoints decides, for the whole file, whether links give ids or positions.
// networkx and D3 from version 4 give ids. GrapeTree and earlier versions of both give
// positions, even where nodes have ids. With the nodes 1, 0 and 2, the link from 0 to 2
// can mean either, so the reading taken gets a note.
func (p *parser) chooseEndpoints(links value) {
	f := p.measureFit(links)
	p.byPosition = f.allPositions && (!f.allIDs || p.withoutIDs || p.bareText)
	switch {
	case !f.conflict:
	case p.byPosition:
		p.Tell(advice.New(advice.Names, `read the ends of the links as positions in "nodes", although some are also the names of other nodes; for names, put them in quotes`))
	default:
		p.Tell(advice.New(advice.Names, `read the ends of the links as ids, although they also fit as positions in "nodes"; for positions, rename the nodes' "id" to "name"`))
	}
}
