// Package xmlscan walks through an XML document within the limits and the memory.
package xmlscan

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// An Element is an element whose start tag has been read.
type Element struct {
	// Name lacks the prefix of any namespace.
	Name string
	// Line is where the start tag ends.
	Line int

	attributes []xml.Attr
	depth      int
	doc        *document
}

// A document is the decoder and its input. The decoder reads through it, so that it can pay
// for the longest token so far, which the decoder holds whole.
type document struct {
	src             io.Reader
	decoder         *xml.Decoder
	limits          limit.Limits
	budget          *limit.Budget
	depth           int   // open elements
	length, paidFor int64 // bytes read for the current token, and for the longest
	text            []byte
}

// tokenBytes is the decoder's memory for a byte of a token, at worst: the five bytes
// of ` a=""` become three strings, in a slice that grows by copying.
const tokenBytes = 24

func (d *document) Read(p []byte) (int, error) {
	n, err := d.src.Read(p)
	if d.length += int64(n); d.length > d.paidFor {
		if err := d.budget.Spend((d.length - d.paidFor) * tokenBytes); err != nil {
			return 0, err
		}
		d.paidFor = d.length
	}
	return n, err
}

// Walk calls visit for the root element, and then reads the document to its end.
// src is in UTF-8, whatever the document declares. An error has the line at which reading stopped.
func Walk(src io.Reader, limits limit.Limits, b *limit.Budget, visit func(root Element) error) error {
	d := &document{src: src, limits: limits, budget: b}
	d.decoder = xml.NewDecoder(d)
	d.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	roots := 0
	err := Element{doc: d}.Children(func(root Element) error {
		if roots++; roots > 1 {
			return errors.New("the file holds more than one XML document; save each on its own")
		}
		return visit(root)
	})
	if err == nil && roots == 0 {
		err = errors.New("malformed XML: there is no element")
	}
	return textio.At(d.line(), err)
}

func (d *document) line() int {
	line, _ := d.decoder.InputPos()
	return line
}

// next returns the next token, or nil at the end of a sound document.
func (d *document) next() (xml.Token, error) {
	d.length = 0
	token, err := d.decoder.Token()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return nil, fmt.Errorf("malformed XML: %.200s", syntax.Msg)
	}
	switch token.(type) {
	case xml.StartElement:
		d.depth++
		return token, d.limits.CheckNesting(d.depth)
	case xml.EndElement:
		d.depth--
	}
	if err == io.EOF { //nolint:errorlint // only io.EOF itself is a clean end
		return nil, nil
	}
	return token, err
}

// Children calls visit for each element directly inside e, and skips whatever of it
// visit leaves unread.
func (e Element) Children(visit func(child Element) error) error {
	for d := e.doc; d.depth >= e.depth; {
		token, err := d.next()
		if start, ok := token.(xml.StartElement); ok && err == nil && d.depth == e.depth+1 {
			err = visit(Element{Name: start.Name.Local, Line: d.line(), attributes: start.Attr, depth: d.depth, doc: d})
		}
		if token == nil || err != nil {
			return err
		}
	}
	return nil
}

// Each is Children for the children of one name.
func (e Element) Each(name string, visit func(child Element) error) error {
	return e.Children(func(child Element) error {
		if child.Name != name {
			return nil
		}
		return visit(child)
	})
}

// Text reads e to its end, and returns the text directly inside it. That is valid
// until the next call.
func (e Element) Text() ([]byte, error) {
	d := e.doc
	for d.text = d.text[:0]; d.depth >= e.depth; {
		token, err := d.next()
		if text, ok := token.(xml.CharData); ok && d.depth == e.depth {
			err = limit.AppendOn(d.budget, &d.text, text...)
		}
		if token == nil || err != nil {
			return nil, err
		}
	}
	return d.text, nil
}

// Lookup returns an attribute, and whether there is one. It prefers the one without
// a namespace, and takes one in other letter case if there is no other.
func (e Element) Lookup(name string) (value string, found bool) {
	for _, a := range e.attributes {
		if a.Name.Local == name && (a.Name.Space == "" || !found) {
			value, found = a.Value, true
		}
	}
	for _, a := range e.attributes {
		if !found && strings.EqualFold(a.Name.Local, name) {
			value, found = a.Value, true
		}
	}
	return value, found
}

// Get returns an attribute, which is empty if there is none.
func (e Element) Get(name string) string {
	value, _ := e.Lookup(name)
	return value
}

// Need returns an attribute that must be there.
func (e Element) Need(name string) ([]byte, error) {
	value, ok := e.Lookup(name)
	if !ok {
		return nil, fmt.Errorf("the <%s> has no %s", e.Name, name)
	}
	return []byte(value), nil
}
