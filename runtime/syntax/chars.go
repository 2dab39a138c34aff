package syntax

import (
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"
)

// class says what kind of token a character starts.
type class = byte

// The classes are letters so that asciiClasses can be a constant.
const (
	illegalChar class = '?'
	layoutChar  class = ' '
	lowerChar   class = 'a' // starts an atom
	upperChar   class = 'A' // starts a variable
	digitChar   class = '0'
	symbolChar  class = '+'
	soloChar    class = '!'
	quoteChar   class = 'q'
	punctChar   class = '('
	percentChar class = '%'
)

const asciiClasses = "" +
	"?????????     ??????????????????" +
	" !q++%+q((++(+++0000000000+!++++" +
	"+AAAAAAAAAAAAAAAAAAAAAAAAAA(+(+A" +
	"qaaaaaaaaaaaaaaaaaaaaaaaaaa(((+?"

const controlZ = 0x1A

func classOf(c rune) class {
	switch {
	case c < utf8.RuneSelf:
		return asciiClasses[c]
	case unicode.In(c, unicode.Upper, unicode.Other_Uppercase) && !unicode.IsSymbol(c):
		return upperChar
	case unicode.In(c, unicode.Letter, unicode.Nl, unicode.Other_ID_Start):
		return lowerChar
	case unicode.IsDigit(c):
		return digitChar
	case continuesSymbols(c):
		return symbolChar
	case unicode.IsSpace(c), c == '\uFEFF':
		return layoutChar
	case unicode.In(c, unicode.No, unicode.Mark, unicode.Cf):
		return soloChar
	}
	return illegalChar
}

// classAt returns the class and size of the character at s[i], which must exist.
func classAt(s string, i int) (class, int) {
	if s[i] < utf8.RuneSelf {
		return asciiClasses[s[i]], 1
	}
	c, size := utf8.DecodeRuneInString(s[i:])
	return classOf(c), size
}

func isDigit(c byte) bool { return c-'0' < 10 }

func isASCIIWord(c byte) bool { return digitValue(c) < 36 || c == '_' }

func continuesWord(c rune) bool {
	if c < utf8.RuneSelf {
		return isASCIIWord(byte(c))
	}
	return unicode.In(c, unicode.Letter, unicode.Nl, unicode.Nd, unicode.Mn, unicode.Mc, unicode.Pc,
		unicode.Other_ID_Start, unicode.Other_ID_Continue)
}

func continuesSymbols(c rune) bool {
	if c < utf8.RuneSelf {
		return asciiClasses[c] == symbolChar
	}
	return unicode.In(c, unicode.Symbol, unicode.Punct)
}

// Words and indentation are scanned eight bytes at a time, since a loop over
// bytes spends its time mispredicting where they end.
const lowBits, highBits uint64 = 0x0101010101010101, 0x8080808080808080

func eightBytes(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// between sets the high bit of each ASCII byte of x that is from low to high. Its
// result is arbitrary after a byte that is not ASCII.
func between(x uint64, low, high byte) uint64 {
	return (x + lowBits*uint64(0x80-low)) &^ (x + lowBits*uint64(0x7F-high)) &^ x
}

// leading counts the bytes before the first whose high bit is clear.
func leading(marks uint64) int { return bits.TrailingZeros64(^marks&highBits) / 8 }

// skipWord returns the end of the letters, digits and underscores at s[i].
func skipWord(s string, i int) int {
	for i+8 < len(s) {
		x := eightBytes(s[i:])
		n := leading(between(x|lowBits*0x20, 'a', 'z') | between(x, '0', '9') | between(x, '_', '_'))
		if i += n; n < 8 {
			if s[i] < utf8.RuneSelf {
				return i
			}
			break
		}
	}
	return skipWhile(s, i, continuesWord)
}

// skipBlanks skips ASCII layout, except perhaps near the end of s.
func skipBlanks(s string, i int) int {
	for n := 8; n == 8 && i+8 <= len(s); i += n {
		x := eightBytes(s[i:])
		n = leading(between(x, ' ', ' ') | between(x, '\t', '\r'))
	}
	return i
}

func skipSymbols(s string, i int) int {
	for i < len(s) && s[i] < utf8.RuneSelf && asciiClasses[s[i]] == symbolChar {
		i++
	}
	if i < len(s) && s[i] >= utf8.RuneSelf {
		return skipWhile(s, i, continuesSymbols)
	}
	return i
}

func skipLayout(s string, i int) int {
	return skipWhile(s, i, func(c rune) bool { return classOf(c) == layoutChar })
}

func skipWhile(s string, i int, belongs func(rune) bool) int {
	return len(s) - len(strings.TrimLeftFunc(s[i:], belongs))
}

// digitValue returns 36, which no base allows, for what is not a digit.
func digitValue(c byte) int {
	switch lower := c | 0x20; {
	case isDigit(c):
		return int(c - '0')
	case 'a' <= lower && lower <= 'z':
		return int(lower-'a') + 10
	}
	return 36
}
