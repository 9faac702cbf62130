package graphio

import (
	"errors"
	"slices"
	"strconv"

	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/xlsx"
)

func xlsxSigns(members []string) evidence { return signature(xlsx.IsWorkbook(members), "a workbook") }

// oldExcelSigns recognises the container of .xls files, which also holds an .xlsx
// file that has a password.
func oldExcelSigns(head []byte) evidence {
	return signature(hasAnyPrefix(head, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), "the magic bytes of Office")
}

func otherWorkbookSigns(members []string) evidence {
	return signature(slices.Contains(members, "xl/workbook.bin") || slices.Contains(members, "content.xml"), "a workbook")
}

// readXLSX reads the table that a sheet shows.
func (r *reader) readXLSX() error {
	if r.opts.Delimiter != 0 || r.opts.Encoding != "" {
		return errors.New("a workbook has no --delimiter or --encoding to choose")
	}
	sheet, notes, err := xlsx.Read(r.ctx, r.archive, r.opts.Sheet, r.limits)
	if err != nil {
		return err
	}
	r.tell(notes...)
	r.data.Format, r.opts.Delimiter, r.source.Plain = "", '\t', nil
	if r.opts.Format != XLSX { // the user may have said what kind of table it is
		r.data.Format = r.opts.Format
	}
	err = r.readSheet(sheet)
	if r.data.Format = XLSX; err != nil && len(notes) > 0 {
		return advise(err, notes[0].Error()) // another sheet may be the one
	}
	return err
}

func (r *reader) readSheet(sheet *xlsx.Sheet) (err error) {
	o, hints := &r.opts, r.hints()
	hints.Sheet = true
	isPosition := func(choice string) bool { _, err := strconv.Atoi(choice); return err == nil }
	if !slices.ContainsFunc(append([]string{o.Source, o.Target, o.Weight, o.NameColumn}, o.IgnoreColumn...), isPosition) {
		sheet.DropMargin() // positions count from column A
	}
	if r.text, err = textio.NewReader(sheet.TSV(nil), "utf-8", r.limits); err != nil {
		return err
	}
	// Where a comma may mark decimals, a stored 1.125 must not pass for 1125.
	if o.Decimal == ',' || sheet.HasDecimalCommas() {
		plan, err := r.plan(hints)
		if err != nil {
			return err
		}
		if r.text, err = textio.NewReader(sheet.TSV(weightCells(plan)), "utf-8", r.limits); err != nil {
			return err
		}
	}
	if err := r.readPlanned(hints, declaration{}); err != nil {
		return err
	}
	return sheet.RefuseErrors(r.data.Names)
}

// weightCells returns the test for whether a cell holds a weight. Rows and columns count from 0.
func weightCells(plan *table.Plan) func(row, column int) bool {
	return func(row, column int) bool {
		switch {
		case row < plan.Start:
		case plan.List != nil:
			return column == plan.List.Weight
		case plan.Square != nil:
			return column != plan.Square.LabelColumn
		case plan.Triangle != nil:
			return column > 0 || !plan.Triangle.Named
		}
		return false
	}
}
