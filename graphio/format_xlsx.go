package graphio

import (
	"errors"
	"slices"

	"github.com/arbor/arbor/internal/read/xlsx"
)

func xlsxSigns(members []string) evidence {
	return signature(slices.ContainsFunc(members, xlsx.IsWorkbook), "a workbook")
}

// oldExcelSigns recognises the container of .xls files, which also holds an .xlsx
// file that has a password.
func oldExcelSigns(head []byte) evidence {
	return signature(hasAnyPrefix(head, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), "the magic bytes of Office")
}

func otherWorkbookSigns(members []string) evidence {
	return signature(slices.Contains(members, "xl/workbook.bin") || slices.Contains(members, "content.xml"), "a workbook")
}

// readXLSX reads a sheet as the table that saving it as text would give.
func (r *reader) readXLSX() error {
	if r.opts.Delimiter != 0 || r.opts.Encoding != "" {
		return errors.New("a workbook has no --delimiter or --encoding to choose")
	}
	sheet, notes, err := xlsx.Read(r.ctx, r.archive, r.opts.Sheet, r.limits)
	if err != nil {
		return err
	}
	r.tell(notes...)
	if err = r.readCells(sheet.TSV(r.opts.Decimal == ',')); err != nil && len(notes) > 0 {
		return advise(err, notes[0].Error()) // another sheet may be the one
	}
	return err
}
