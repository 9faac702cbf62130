// Package xlsx reads the cells of one sheet of an Excel workbook, which is a zip file
// of XML parts (ECMA-376). It reads stored values only, and computes no formula.
package xlsx

import (
	"archive/zip"
	"bufio"
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/unpack"
	"github.com/arbor/arbor/internal/read/xmlscan"
)

// A package's relations say where its workbook is. Nearly always, that is the usual part.
const (
	packageRelations = "_rels/.rels"
	usualPart        = "xl/workbook.xml"
)

// samePart compares the name of a member with that of a part. Case does not matter,
// and some writers use backslashes.
func samePart(member, part string) bool {
	return strings.EqualFold(strings.ReplaceAll(member, `\`, "/"), part)
}

// IsWorkbook reports whether the members of a zip file make it a workbook, and not
// another of Office's documents.
func IsWorkbook(members []string) bool {
	has := func(part string) bool {
		return slices.ContainsFunc(members, func(member string) bool { return samePart(member, part) })
	}
	return has(usualPart) || has(packageRelations) && !has("xl/workbook.bin") &&
		slices.ContainsFunc(members, func(member string) bool {
			return strings.Contains(strings.ToLower(member), "sheet") && path.Ext(member) == ".xml"
		})
}

type workbook struct {
	ctx     context.Context
	archive *zip.Reader
	limits  limit.Limits
	budget  limit.Budget

	tabs []tab
	// uncomputed says that the writer left the formulas to Excel. XlsxWriter then stores 0 for each.
	uncomputed bool
	from1904   bool      // days are counted from 1904, as on early Macs
	shows      []display // for each style
	text       []byte    // of all strings and cells
	shared     []extent  // the strings that cells refer to by number
}

// A tab is a sheet as the workbook lists it.
type tab struct {
	name, relation string
	part           string // empty for a sheet without cells, such as a chart
	hidden         bool
}

// Read returns the sheet that has the chosen name or position from 1. Without a
// choice it is the first that is neither hidden nor empty, with a note if there are others.
func Read(ctx context.Context, archive *zip.Reader, choice string, limits limit.Limits) (*Sheet, []advice.Note, error) {
	w := &workbook{ctx: ctx, archive: archive, limits: limits}
	part, err := w.findWorkbook()
	if err == nil {
		err = w.walk(part, w.addTabs)
	}
	if err == nil {
		err = w.readRelations(part)
	}
	if err != nil {
		return nil, nil, err
	}
	if choice != "" {
		sheet, err := w.readChosen(choice)
		return sheet, nil, err
	}
	for i, t := range w.tabs {
		if t.hidden || t.part == "" {
			continue
		}
		if sheet, err := w.readSheet(t); err != nil || len(sheet.cells) > 0 {
			return sheet, w.noteOthers(i), err
		}
	}
	if slices.ContainsFunc(w.tabs, func(t tab) bool { return t.hidden }) {
		return nil, nil, advice.New(advice.Layout, "the sheets %s are empty or hidden", listTabs(w.tabs)).Or("for a hidden one", advice.Flag("sheet"))
	}
	return nil, nil, errors.New("the workbook is empty")
}

// readChosen prefers a name to a position, so that the sheet "2" can be had.
func (w *workbook) readChosen(choice string) (*Sheet, error) {
	at := slices.IndexFunc(w.tabs, func(t tab) bool { return strings.EqualFold(t.name, choice) })
	if position, err := strconv.Atoi(choice); at < 0 && err == nil && position <= len(w.tabs) {
		at = position - 1
	}
	if at < 0 {
		return nil, fmt.Errorf("--sheet %.40q is none of %s", choice, listTabs(w.tabs))
	}
	if t := w.tabs[at]; t.part != "" {
		if sheet, err := w.readSheet(t); err != nil || len(sheet.cells) > 0 {
			return sheet, err
		}
	}
	return nil, fmt.Errorf("the sheet %.40q is empty", w.tabs[at].name)
}

// noteOthers names the other sheets that may hold the graph. Old templates have two
// empty ones, which are not worth a note.
func (w *workbook) noteOthers(read int) []advice.Note {
	var others []tab
	for i, t := range w.tabs {
		if i != read && t.part != "" && w.hasValues(t) {
			others = append(others, t)
		}
	}
	if others == nil {
		return nil
	}
	note := advice.New(advice.Layout, "read the sheet %.40q, and not %s", w.tabs[read].name, listTabs(others))
	return []advice.Note{note.Or("for another", advice.Set("sheet", others[0].name))}
}

func listTabs(tabs []tab) string {
	const most = 12
	var names []string
	for _, t := range tabs[:min(len(tabs), most)] {
		names = append(names, fmt.Sprintf("%.40q", t.name))
	}
	if len(tabs) > most {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

// walk calls visit for each child of the root of a part.
func (w *workbook) walk(part string, visit func(xmlscan.Element) error) error {
	at := w.find(part)
	if at < 0 {
		return fmt.Errorf("the workbook lacks its part %.80q", part)
	}
	err := unpack.ReadMember(w.ctx, w.archive.File[at], w.limits, func(content *bufio.Reader) error {
		return xmlscan.Walk(content, w.limits, &w.budget, func(root xmlscan.Element) error { return root.Children(visit) })
	})
	if placed, ok := errors.AsType[*textio.LineError](err); ok {
		return fmt.Errorf("in the part %.80q: %w", part, placed.Err) // its lines mean nothing to the user
	}
	return err
}

func isTrue(text string) bool { return text == "1" || text == "true" }

func (w *workbook) addTabs(e xmlscan.Element) error {
	switch e.Name {
	case "workbookPr":
		w.from1904 = isTrue(e.Get("date1904"))
	case "calcPr":
		w.uncomputed = isTrue(e.Get("fullCalcOnLoad"))
	}
	return e.Each("sheet", func(sheet xmlscan.Element) error {
		const most = 1 << 12 // keeps the searches among them short
		if len(w.tabs) == most {
			return fmt.Errorf("%w: more than %d sheets", limit.Err, most)
		}
		state := sheet.Get("state")
		t := tab{name: sheet.Get("name"), relation: sheet.Get("id"), hidden: state != "" && state != "visible"}
		w.tabs = append(w.tabs, t)
		return w.budget.Spend(int64(len(t.name) + len(t.relation)))
	})
}

func (w *workbook) findWorkbook() (part string, err error) {
	part = usualPart
	if w.find(packageRelations) < 0 {
		return part, nil
	}
	err = w.walk(packageRelations, func(e xmlscan.Element) error {
		if target := targetOf(e, "."); path.Base(e.Get("Type")) == "officeDocument" && w.find(target) >= 0 {
			part = target
		}
		return nil
	})
	return part, err
}

// targetOf returns the part that a relation leads to from a folder.
func targetOf(relation xmlscan.Element, folder string) string {
	part, absolute := strings.CutPrefix(relation.Get("Target"), "/")
	if absolute {
		return part
	}
	return path.Join(folder, part)
}

// readRelations finds the part of each sheet, and reads the strings and the styles.
func (w *workbook) readRelations(workbookPart string) error {
	var stringsPart, stylesPart string
	folder := path.Dir(workbookPart)
	err := w.walk(path.Join(folder, "_rels", path.Base(workbookPart)+".rels"), func(e xmlscan.Element) error {
		part := targetOf(e, folder)
		switch path.Base(e.Get("Type")) {
		case "sharedStrings":
			stringsPart = part
		case "styles":
			stylesPart = part
		case "worksheet":
			if at := slices.IndexFunc(w.tabs, func(t tab) bool { return t.relation == e.Get("Id") }); at >= 0 {
				w.tabs[at].part = part
			}
		}
		return w.budget.Spend(int64(len(part)))
	})
	if err == nil && w.find(stringsPart) >= 0 {
		err = w.walk(stringsPart, w.addSharedString)
	}
	if err == nil && w.find(stylesPart) >= 0 {
		err = w.readStyles(stylesPart)
	}
	return err
}

// find returns the index of a part among the members, or -1.
func (w *workbook) find(part string) int {
	return slices.IndexFunc(w.archive.File, func(f *zip.File) bool { return samePart(f.Name, part) })
}
