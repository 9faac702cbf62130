package entity

import "testing"

func TestDecode(t *testing.T) {
	for text, want := range map[string]string{
		"K&#246;ln &#xF6; &ouml; &#128512;": "Köln ö ö 😀",
		"&quot;&amp;amp;&#38;#38;&semi;":    `"&amp;&#38;;`,
		"R&D; a&copy &copyx; &; &#; &":      "R&D; a&copy &copyx; &; &#; &",
		"&&lt; &#55296; &#99999999999;":     "&< &#55296; &#99999999999;",
	} {
		if got := string(Decode([]byte(text))); got != want {
			t.Errorf("Decode(%q) = %q, want %q", text, got, want)
		}
	}
}
