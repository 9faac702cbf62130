package dot

import (
	"bytes"
	"errors"
	"slices"

	"github.com/arbor/arbor/internal/read/textio"
)

// A setting is name=value.
type setting struct {
	name, value []byte
	line        int
}

// settings has each name once. It holds only attributes that matter, so it is short.
type settings []setting

// mostSettings is reached only by spelling a name in many cases: weight, Weight, wEight, …
const mostSettings = 32

func (list settings) index(name []byte) int {
	return slices.IndexFunc(list, func(s setting) bool { return bytes.Equal(s.name, name) })
}

// with returns the list with s in place of any setting of that name. It may change list.
func (list settings) with(s setting) settings {
	if at := list.index(s.name); at >= 0 {
		list[at] = s
		return list
	}
	return append(list, s)
}

// keyName is the attribute that tells parallel arcs apart.
var keyName = []byte("key")

func (p *parser) wantsOfVertex(name []byte) bool { return p.g.WantsCaption(name) }

func (p *parser) wantsOfArc(name []byte) bool {
	return bytes.Equal(name, keyName) || p.mayBeWeight(name)
}

func (p *parser) mayBeWeight(name []byte) bool {
	return slices.ContainsFunc(p.weightNames, func(wanted string) bool { return bytes.EqualFold(name, []byte(wanted)) })
}

// attributes reads any number of lists in brackets, and keeps in own what is wanted.
func (p *parser) attributes(wanted func(name []byte) bool) (err error) {
	for p.own = p.own[:0]; err == nil && p.kind == '['; {
		for err = p.next(); err == nil && p.kind != ']'; {
			var s setting
			if s, err = p.assignment(); err == nil && wanted(s.name) {
				p.own = p.own.with(s)
			}
			if len(p.own) > mostSettings {
				return errSpellings
			}
			if err == nil && (p.kind == ',' || p.kind == ';') {
				err = p.next()
			}
		}
		if err == nil {
			err = p.next()
		}
	}
	return err
}

var errSpellings = errors.New("the same attribute is spelled in too many ways")

// assignment reads name=value. Graphviz refuses 1e-3 without quotes, but programs
// write it, and it can mean nothing else.
func (p *parser) assignment() (s setting, err error) {
	if s.name, err = p.expect(identifier, "an attribute"); err != nil {
		return s, err
	}
	if _, err = p.expect('=', "="); err != nil {
		return s, err
	}
	if p.kind == oddNumber {
		if _, err := textio.ParseNumber(p.text); !errors.Is(err, textio.ErrNotNumber) {
			p.kind = identifier
		}
	}
	s.line = p.line
	s.value, err = p.expect(identifier, "a value")
	return s, err
}

// defaults reads a statement such as edge [weight=2].
func (p *parser) defaults(s *scope) error {
	keyword := p.kind
	if err := p.next(); err != nil {
		return err
	}
	if p.kind != '[' {
		return p.unexpected("[")
	}
	switch keyword {
	case nodeKeyword:
		return p.readDefaults(&s.vertexDefaults, p.wantsOfVertex)
	case edgeKeyword: // Graphviz ignores a default key
		return p.readDefaults(&s.arcDefaults, p.mayBeWeight)
	}
	return p.attributes(func([]byte) bool { return false })
}

// defaults are what the new vertices, or the new arcs, of a scope start with.
type defaults struct {
	own settings // set in the scope itself, which outlast its closing brace
	// inForce adds those of the scopes around. It is valid while the scope is open,
	// and shares its memory with theirs until the scope sets one.
	inForce settings
}

func (p *parser) readDefaults(d *defaults, wanted func(name []byte) bool) error {
	if err := p.attributes(wanted); err != nil {
		return err
	}
	before := len(d.own)
	for _, s := range p.own {
		d.own = d.own.with(s)
	}
	if d.inherit(d.inForce); len(d.inForce) > mostSettings {
		return errSpellings
	}
	const settingBytes = 256 // in both lists, with their spare room
	return p.g.Budget.Spend(int64(len(d.own)-before) * settingBytes)
}

// inherit puts the scope's own defaults over those around it. That happens each
// time it is opened, since those around may have changed.
func (d *defaults) inherit(around settings) {
	if d.inForce = around; len(d.own) > 0 {
		d.inForce = slices.Clone(around)
	}
	for _, s := range d.own {
		d.inForce = d.inForce.with(s)
	}
}
