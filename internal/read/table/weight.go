package table

import (
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/title"
)

// WeightNames lists the names that say a column or attribute holds weights.
const WeightNames = "weight weights edgeweight cost costs distance dist length len score value w wt count"

// quantities are words for what is often as large as a year, or as the seconds since 1970.
const quantities = "bytes bits size volume capacity bandwidth traffic flow population revenue sales sum duration latency delay ms ns"

// A Candidate is a column or attribute that may hold the weights.
type Candidate struct {
	Name    string
	Numeric bool // most of its values are numbers
	// Values may hold its first values, which can show that they are dates.
	Values []string
}

// A promise says how much a candidate looks like the weight.
type promise uint8

const (
	neverWeight promise = iota // text, or the arc's own id
	otherNumber                // an identifier or a date, taken only on the user's word
	dateSized                  // "built", with values that could be dates
	anyNumber                  // "snps"
	weightLike                 // "cost"
	weightItself
	promises
)

func (c Candidate) promise() promise {
	switch name := title.Key(c.Name); {
	case name == "weight":
		return weightItself
	case title.Among(name, WeightNames):
		return weightLike
	case !c.Numeric || name == "" || title.Among(name, "id edgeid key suid"):
		return neverWeight
	case namesIdentifier(c.Name) || namesDate(c.Name):
		return otherNumber
	case !areDates(c.Values) || namesAmount(c.Name) || title.Has(c.Name, quantities):
	case title.Has(c.Name, "when at on seen stamp season") || title.Has(c.Name, "time t") && len(slices.Max(c.Values)) > len("2024.0"):
		return otherNumber
	default:
		return dateSized
	}
	return anyNumber
}

// namesIdentifier recognises "osmid", "edge_key", "Flight No" and "Unnamed: 0".
func namesIdentifier(name string) bool {
	w := title.Words(name)
	if len(w) == 0 {
		return false
	}
	first, last := w[0], w[len(w)-1]
	if isCount(last) && len(w) > 1 { // "id2"
		last = w[len(w)-2]
	}
	endsInID := strings.HasSuffix(last, "id") && !strings.HasSuffix(last, "aid") && !strings.HasSuffix(last, "oid") &&
		!title.Among(last, "bid mid grid fluid liquid solid acid lipid rapid hybrid valid")
	return endsInID || title.Among(first, "id unnamed") || title.Among(last, "ids identifier key idx code zip postcode serial ref no nr type label name") ||
		len(w) == 1 && title.Among(last, "index row rank") || len(w) > 1 && title.Among(last, "number num index") && title.Among(first, "edge arc link row line record order flight route serial")
}

// namesDate recognises "year", "start_date" and "createdAt", but not "cost_per_year".
func namesDate(name string) bool {
	const dates = "date datetime timestamp timeset year yr month day epoch unixtime ts since created updated modified"
	return !namesAmount(name) && slices.ContainsFunc(title.Words(name), func(word string) bool { return title.Among(word, dates) })
}

// namesAmount recognises "road_length" and "trips_per_day".
func namesAmount(name string) bool {
	return slices.ContainsFunc(title.Words(name), func(word string) bool {
		return title.Among(word, WeightNames) || title.Among(word, "per amount total price km miles metres meters")
	})
}

// ChooseWeight returns the index of the candidate that holds the weights, or
// [arclist.None], and a note if there was a choice. choice is the user's, or
// empty. An identifier or a date is never the weight unless the user says so.
func ChooseWeight(choice string, candidates []Candidate) (chosen int, notes []advice.Note, err error) {
	var names []string
	var groups [promises][]string
	best := neverWeight
	chosen = arclist.None
	for i, c := range candidates {
		p := c.promise()
		if names, groups[p] = append(names, c.Name), append(groups[p], c.Name); p > best {
			best, chosen = p, i
		}
	}
	orWeighBy := func(n advice.Note, names []string) advice.Note {
		if len(names) == 1 && !isCount(names[0]) { // a number would be taken for a position
			return n.Or("to weigh by that", advice.Set("weight", names[0]))
		}
		return n.Or("to choose", advice.Flag("weight"))
	}
	orUnweighted := func(n advice.Note) advice.Note {
		return n.Or("to give every arc the weight 1", advice.Flag("unweighted"))
	}
	switch taken := title.QuoteAll(groups[best]); {
	case choice != "":
		chosen, err = title.Find(choice, "--weight", names, 0)
	case best == neverWeight:
		if at := slices.IndexFunc(candidates, func(c Candidate) bool { return len(c.Values) > 0 && isClockTime(c.Values[0]) }); at >= 0 {
			notes = append(notes, advice.New(advice.Columns, "gave every arc the weight 1; %.40q holds times such as %s, which have to be written as numbers to be weights",
				candidates[at].Name, candidates[at].Values[0]))
		}
	case best == otherNumber:
		chosen = arclist.None
		notes = append(notes, orWeighBy(advice.New(advice.Columns, "gave every arc the weight 1, and took %s for an identifier or a date", taken), groups[best]))
	case len(groups[best]) > 1:
		err = orUnweighted(orWeighBy(advice.New(advice.Columns, "the weight could be any of %s", taken), groups[best]))
	case best == dateSized || best == anyNumber && groups[dateSized] == nil:
		notes = append(notes, orUnweighted(advice.New(advice.Columns, "took %s as the weight", taken)))
	case len(groups[best-1]) > 0:
		notes = append(notes, orWeighBy(advice.New(advice.Columns, "took %s as the weight and not %s", taken, title.QuoteAll(groups[best-1])), groups[best-1]))
	}
	return chosen, notes, err
}
