package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/xmlscan"
)

// A date is stored as a number of days. Only the number format of the cell's style
// tells it from a weight.

// A display is what a style makes of a number.
type display uint8

const (
	plain display = iota
	date
	duration // such as 26:30, by the format [h]:mm
)

func displayOf(format string) display {
	switch lower := strings.ToLower(format); {
	case !showsDate(format):
		return plain
	case strings.Contains(lower, "[h") || strings.Contains(lower, "[m]") || strings.Contains(lower, "[mm]") || strings.Contains(lower, "[s"):
		return duration
	}
	return date
}

// readStyles finds out which styles show a date or a time.
func (w *workbook) readStyles(part string) error {
	known := map[string]display{"46": duration} // by the id of the format
	return w.walk(part, func(list xmlscan.Element) error {
		switch list.Name {
		case "numFmts":
			return list.Each("numFmt", func(format xmlscan.Element) error {
				id := format.Get("numFmtId")
				known[id] = displayOf(format.Get("formatCode"))
				return w.budget.Spend(limit.MapEntry + int64(len(id)))
			})
		case "cellXfs":
			return list.Each("xf", func(style xmlscan.Element) error {
				id := style.Get("numFmtId")
				shown, ok := known[id]
				if !ok && isBuiltInDate(id) {
					shown = date
				}
				return limit.AppendOn(&w.budget, &w.shows, shown)
			})
		}
		return nil
	})
}

// isBuiltInDate knows the formats that a workbook need not spell out, including those
// for East Asia and Thailand.
func isBuiltInDate(id string) bool {
	n, _ := strconv.Atoi(id)
	return 14 <= n && n <= 22 || 27 <= n && n <= 36 || 45 <= n && n <= 47 || 50 <= n && n <= 58 || 71 <= n && n <= 81
}

// showsDate reports whether a format has a code for a part of a date or a time, as
// yyyy-mm-dd and [h]:mm have. Letters in quotes, in other brackets, or after one of
// \ _ * are mere text, as in 0.0 "days" and [Red]0.
func showsDate(format string) bool {
	for format = strings.ToLower(format); format != ""; {
		switch c, rest := format[0], format[1:]; c {
		case 'y', 'm', 'd', 'h', 's':
			return true
		case '"':
			_, format, _ = strings.Cut(rest, `"`)
		case '[':
			var inside string
			if inside, format, _ = strings.Cut(rest, "]"); inside != "" && strings.Trim(inside, "hms") == "" {
				return true
			}
		case '\\', '_', '*':
			format = rest[min(1, len(rest)):]
		default:
			format = rest
		}
	}
	return false
}

// appendDuration spells a number of days as hours, minutes and seconds.
func appendDuration(dst []byte, days float64) []byte {
	seconds := math.Round(math.Abs(days) * 24 * 60 * 60)
	if days < 0 {
		dst = append(dst, '-')
	}
	return fmt.Appendf(dst, "%02.0f:%02.0f:%02.0f", math.Floor(seconds/3600), math.Floor(math.Mod(seconds, 3600)/60), math.Mod(seconds, 60))
}

// appendDate spells a number of days in ISO 8601, which is no number to anyone.
func (w *workbook) appendDate(dst []byte, days float64) []byte {
	const lastDay, secondsADay = 2958465, 24 * 60 * 60 // 31 December 9999
	if !(0 <= days && days < lastDay+1) {
		return append(strconv.AppendFloat(dst, days, 'g', -1, 64), " days"...)
	}
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if w.from1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	} else if days < 60 { // Excel believes in 29 February 1900
		epoch = epoch.AddDate(0, 0, 1)
	}
	seconds, layout := int64(math.Round(days*secondsADay)), time.DateTime
	if days < 1 {
		layout = time.TimeOnly
	} else if seconds%secondsADay == 0 {
		layout = time.DateOnly
	}
	return time.Unix(epoch.Unix()+seconds, 0).UTC().AppendFormat(dst, layout)
}
