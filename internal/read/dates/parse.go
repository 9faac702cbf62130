// Package dates reads the dates of samples as people type them.
package dates

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
)

// A Span is the first and last day that a date may mean, counted from 1970.
type Span struct{ First, Last int32 }

const secondsADay = 24 * 60 * 60

// Unknown is the span of no date.
var Unknown = Span{math.MinInt32, math.MaxInt32}

// After reports whether all of s is later than all of t.
func (s Span) After(t Span) bool { return s.First > t.Last }

// CountBackward returns the number of pairs of spans in which one is after the other.
func CountBackward(spans []Span) (pairs int) {
	lasts := make([]int32, len(spans))
	for i, s := range spans {
		lasts[i] = s.Last
	}
	slices.Sort(lasts)
	for _, s := range spans {
		earlier, _ := slices.BinarySearch(lasts, s.First)
		pairs += earlier
	}
	return pairs
}

// A reading is a span, or the zero reading if a text is no date.
type reading struct {
	Span
	ok bool
}

// isDate reports whether a text is a date in some order or column.
func isDate(text string) bool { return parse(text).any() || parseDecimalYear(text).ok }

// parse reads a date in every order. They differ only for the likes of 3/4/2020.
func parse(text string) readings {
	text = strings.ToLower(strings.TrimSpace(text))
	// ISO 8601 writes a period as 2019-11/2020-02.
	if from, to, found := strings.Cut(text, "/"); found && startsWithYear(from) && startsWithYear(to) && !strings.Contains(to, "/") {
		return inAnyOrder(period(parse(from).dayFirst, parse(to).dayFirst))
	}
	// TreeTime writes one as [2019.8:2020.1].
	if from, to, found := strings.Cut(strings.Trim(text, "[]"), ":"); found && text[0] == '[' {
		return inAnyOrder(period(parseDecimalYear(from), parseDecimalYear(to)))
	}
	if strings.Contains(text, ":") {
		text = timeOfDay().ReplaceAllString(text, "")
	}
	for _, form := range []func(string) (reading, bool){parseNumber, parseWeek, parseMaskedYear} {
		if only, fits := form(text); fits {
			return inAnyOrder(only)
		}
	}
	numbers, month, ok := split(text)
	var only reading
	switch value := func(i int) int { n, _ := strconv.Atoi(numbers[i]); return n }; {
	case !ok || len(numbers) == 0:
	case month > 0 && len(numbers) == 1: // Mar 2020, or Excel's Mar-20; 20-Mar lacks a year
		if len(numbers[0]) == 4 || unicode.IsLetter(rune(text[0])) && strings.Contains(text, "-") {
			only = date(year(numbers[0]), month, 0)
		}
	case month > 0 && len(numbers) == 2 && len(numbers[0]) == 4:
		only = date(value(0), month, value(1))
	case month > 0 && len(numbers) == 2:
		only = date(year(numbers[1]), month, value(0))
	case month > 0 || len(numbers) > 3:
	case len(numbers[0]) == 4:
		numbers = append(numbers, "0", "0")
		only = date(value(0), value(1), value(2))
	case len(numbers) == 2 && len(numbers[1]) == 4:
		only = date(value(1), value(0), 0)
	case len(numbers) == 3:
		all := readings{dayFirst: date(year(numbers[2]), value(1), value(0)), monthFirst: date(year(numbers[2]), value(0), value(1))}
		if len(numbers[2]) <= 2 {
			all.yearFirst = date(year(numbers[0]), value(1), value(2))
		}
		return all
	}
	return inAnyOrder(only)
}

func period(first, last reading) reading {
	if !first.ok || !last.ok || first.After(last.Span) {
		return reading{}
	}
	return reading{Span{first.First, last.Last}, true}
}

// parseMaskedYear reads 20XX-XX-XX and 202X, which is all of a century or a decade.
func parseMaskedYear(text string) (r reading, fits bool) {
	if len(text) < 4 || text[3] != 'x' || !isDigits(text[:2]) {
		return r, false
	}
	first, _ := strconv.Atoi(strings.ReplaceAll(text[:4], "x", "0"))
	last, _ := strconv.Atoi(strings.ReplaceAll(text[:4], "x", "9"))
	return period(date(first, 0, 0), date(last, 0, 0)), true
}

var isoWeek = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d{4})[-_ /]?(?:w|kw|cw|wk|week) ?(\d\d?)(?:-?([1-7]))?$`)
})

// parseWeek reads the week 2021-W31, and its Wednesday 2021-W31-3.
func parseWeek(text string) (r reading, fits bool) {
	if !strings.Contains(text, "w") {
		return r, false
	}
	parts := isoWeek().FindStringSubmatch(text)
	if parts == nil {
		return r, false
	}
	year, _ := strconv.Atoi(parts[1])
	week, _ := strconv.Atoi(parts[2])
	// Week 1 is the one with 4 January, and a week is in the year of its Thursday.
	sinceMonday := (int(time.Date(year, time.January, 4, 0, 0, 0, 0, time.UTC).Weekday()) + 6) % 7
	whole := date(year, 0, 0)
	monday := whole.First + 3 + int32(7*(week-1)-sinceMonday)
	if !whole.ok || week == 0 || monday+3 > whole.Last {
		return r, true
	}
	if parts[3] != "" {
		day := monday + int32(parts[3][0]-'1')
		return reading{Span{day, day}, true}, true
	}
	return reading{Span{monday, monday + 6}, true}, true
}

var timeOfDay = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(t|,? +)\d\d?:\d\d(:\d\d([.,]\d+)?)? *([ap]m)? *(z|utc|gmt|[+-]\d\d(:?\d\d)?)?$`)
})

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

func startsWithYear(text string) bool { return len(text) >= 4 && isDigits(text[:4]) }

// parseNumber reads 20200315, 2020.0, and Excel's count of days, whose fraction is the time.
func parseNumber(text string) (r reading, isNumber bool) {
	whole, fraction, _ := strings.Cut(text, ".")
	n, err := strconv.Atoi(whole)
	const excelDayOf1970 = 25569
	switch {
	case err != nil || n < 0 || !isDigits(fraction):
		return r, false
	case len(whole) == 5:
		return reading{Span{int32(n - excelDayOf1970), int32(n - excelDayOf1970)}, true}, true
	case len(whole) == 8 && fraction == "":
		return date(n/10000, n/100%100, n%100), true
	case len(whole) == 4 && fraction == "0":
		return date(n, 0, 0), true
	}
	return r, len(whole) == 4 && len(fraction) != 2 && fraction != "" // 2020.5 is not May
}

// split returns the numbers in a date and its named month, if any. XX is the number 0.
func split(text string) (numbers []string, month int, ok bool) {
	for text != "" {
		inWord := unicode.IsLetter
		if text = strings.TrimLeft(text, " -/.,_'\u00a0–"); text != "" && text[0]-'0' <= 9 {
			inWord = func(r rune) bool { return '0' <= r && r <= '9' }
		}
		rest := strings.TrimLeftFunc(text, inWord)
		switch word := text[:len(text)-len(rest)]; {
		case word == "":
			return numbers, month, text == ""
		case word[0]-'0' <= 9:
			numbers = append(numbers, word)
		case word == "xx":
			numbers = append(numbers, "00")
		case monthOf(word) > 0 && month == 0:
			month = monthOf(word)
		case !slices.Contains([]string{"st", "nd", "rd", "th", "of", "de"}, word) && !isWeekday(word):
			return nil, 0, false
		}
		text = rest
	}
	return numbers, month, true
}

// monthOf knows English, German, French and Spanish names, cut to three letters or more.
func monthOf(word string) (month int) {
	for i, names := range []string{
		"january januar janvier enero", "february februar février febrero", "march märz mrz mars marzo", "april avril abril",
		"may mai mayo", "june juni juin junio", "july juli juillet julio", "august août agosto",
		"september septembre septiembre", "october oktober octobre octubre", "november novembre noviembre", "december dezember décembre diciembre",
	} {
		if len(word) >= 3 && strings.Contains(" "+names, " "+word) {
			if month != 0 {
				return 0 // "jui"
			}
			month = i + 1
		}
	}
	return month
}

func isWeekday(word string) bool {
	days := " monday tuesday wednesday thursday friday saturday sunday"
	return len(word) >= 3 && strings.Contains(days, " "+word)
}

// year takes two digits as POSIX does: 69 is 1969, and 68 is 2068.
func year(digits string) int {
	switch n, _ := strconv.Atoi(digits); {
	case len(digits) != 2:
		return n
	case n < 69:
		return 2000 + n
	default:
		return 1900 + n
	}
}

// date returns a day, or a whole month or year where the rest is 0.
func date(year, month, day int) reading {
	first := time.Date(year, time.Month(max(month, 1)), max(day, 1), 0, 0, 0, 0, time.UTC)
	last := first
	if month == 0 {
		last = first.AddDate(1, 0, -1)
	} else if day == 0 {
		last = first.AddDate(0, 1, -1)
	}
	if year < 1000 || year > 2200 || month > 12 || first.Day() != max(day, 1) || month == 0 && day != 0 {
		return reading{}
	}
	return reading{Span{int32(first.Unix() / secondsADay), int32(last.Unix() / secondsADay)}, true}
}

// isMissing reports whether a cell says that there is no date.
func isMissing(text string) bool {
	text, _, _ = strings.Cut(strings.ToLower(text), ":") // as in "missing: lab stock"
	return strings.Trim(text, "x-?/. ") == "" || slices.Contains([]string{
		"na", "n/a", "#n/a", "nan", "nat", "nd", "null", "none", "unknown", "missing",
		"not applicable", "not available", "not collected", "not provided", "restricted access",
	}, text)
}
