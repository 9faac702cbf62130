package colour

import (
	"fmt"
	"strings"
	"testing"
)

func TestClasses(t *testing.T) {
	for cells, want := range map[string]string{
		"b,a,,b":                                 "b:2 a:1 (no value):1",
		"a,b,c,d,e,f,g,h,i,j,k,k":                "k:2 a:1 b:1 c:1 d:1 e:1 f:1 g:1 h:1 (2 more):2",
		"14,13,12,11,10,9,8,7,6,5,4,3,2,1":       "1 to 2:2 3 to 4:2 5 to 6:2 7 to 8:2 9 to 10:2 11 to 12:2 13 to 14:2",
		"1,1,1,1,1,1,1,1,1,2,3,4,5,6,7,8,9,10,,": "1:9 2 to 3:2 4 to 5:2 6 to 7:2 8:1 9:1 10:1 (no value):2",
		"2020-01-31,2019,2020-03,2011,2012,2013,2014,2015,2016,2017": "2011 to 2012:2 2013 to 2014:2 2015 to 2016:2 2017:1 2019:1 2020-01-31:1 2020-03:1",
	} {
		values := strings.Split(cells, ",")
		k := New("title", values)
		var got []string
		colours, counts := map[string]bool{}, map[int]int{}
		for v := range values {
			counts[k.Class(v)]++
		}
		for i, c := range k.Classes {
			got = append(got, fmt.Sprintf("%s:%d", c.Label, c.Count))
			if colours[c.Colour] || counts[i] != c.Count {
				t.Errorf("%s: %+v shares its colour, or has %d vertices", cells, c, counts[i])
			}
			colours[c.Colour] = true
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %s", cells, got, want)
		}
	}
}
