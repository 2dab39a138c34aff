package syntax

import (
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

func isASCIIWord(c byte) bool {
	// A bit for each of 0-9, and then for each of A-Z, _ and a-z.
	const low, high uint64 = 0x03FF_0000_0000_0000, 0x07FF_FFFE_87FF_FFFE
	return (low>>c|high>>(c-64))&1 != 0
}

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

// skipWord returns the end of the letters, digits and underscores at s[i].
func skipWord(s string, i int) int {
	for i < len(s) && isASCIIWord(s[i]) {
		i++
	}
	if i < len(s) && s[i] >= utf8.RuneSelf {
		return skipWhile(s, i, continuesWord)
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
