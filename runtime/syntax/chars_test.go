package syntax

import (
	"strings"
	"testing"
)

func TestScanningEightBytesMatchesScanningOne(t *testing.T) {
	for c := range rune(0x300) {
		for n := range 18 {
			word := strings.Repeat("a", n) + string(c) + "Z_9 and more text"
			if got, want := skipWord(word, 0), skipWhile(word, 0, continuesWord); got != want {
				t.Errorf("skipWord(%q) = %d, want %d", word, got, want)
			}
			blanks := strings.Repeat(" ", n) + string(c) + "text that follows"
			want := skipWhile(blanks, 0, func(c rune) bool { return c <= ' ' && classOf(c) == layoutChar })
			if got := skipBlanks(blanks, 0); got != want {
				t.Errorf("skipBlanks(%q) = %d, want %d", blanks, got, want)
			}
		}
	}
}
