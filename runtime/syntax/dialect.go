package syntax

import "slices"

// Dialect is a variety of Prolog syntax.
type Dialect uint8

// The dialects.
const (
	SWI       Dialect = iota // SWI-Prolog 9
	ISO                      // ISO/IEC 13211-1 with its corrigenda, and nothing more
	Edinburgh                // DEC-10, C-Prolog, Quintus, early SICStus and CLP(R)
)

var dialectNames = [...]string{SWI: "swi", ISO: "iso", Edinburgh: "edinburgh"}

// ParseDialect returns the dialect that [Dialect.String] calls name.
func ParseDialect(name string) (Dialect, bool) {
	i := slices.Index(dialectNames[:], name)
	return Dialect(max(i, 0)), i >= 0
}

// String returns swi, iso or edinburgh.
func (d Dialect) String() string { return dialectNames[d] }

// Ops returns a new table that holds the dialect's standard operators.
func (d Dialect) Ops() *Ops { return standardOps(d).Derive() }

// Flags returns the flags that a file starts with.
func (d Dialect) Flags() Flags {
	switch d {
	case ISO:
		return Flags{DoubleQuotes: AsCodes, BackQuotes: AsError, CharacterEscapes: true}
	case Edinburgh:
		return Flags{DoubleQuotes: AsCodes, BackQuotes: AsSymbol}
	}
	return Flags{DoubleQuotes: AsString, BackQuotes: AsCodes, CharacterEscapes: true}
}

// Quotes says what text in double or back quotes stands for.
type Quotes uint8

// The meanings of quoted text.
const (
	AsCodes  Quotes = iota // a list of character codes
	AsChars                // a list of one-character atoms
	AsAtom                 // an atom
	AsString               // a string object
	AsSymbol               // back quotes only: ` is a symbol character, as + is
	AsError                // a syntax error
)

// Flags holds the Prolog flags that affect reading.
type Flags struct {
	DoubleQuotes     Quotes // double_quotes
	BackQuotes       Quotes // back_quotes
	CharacterEscapes bool   // character_escapes: \ starts an escape in quoted text
	VarPrefix        bool   // var_prefix: only _ starts a variable
	VarAsFunctor     bool   // allow_variable_name_as_functor: X(a) is 'X'(a)
	NaturalRationals bool   // rational_syntax is natural: 1/3 is a number
}

// Set obeys set_prolog_flag(name, value). It reports false, and changes
// nothing, unless name is a syntax flag and value is one of its values.
func (f *Flags) Set(name, value string) bool {
	switch name {
	case "double_quotes":
		return choose(&f.DoubleQuotes, value, map[string]Quotes{"codes": AsCodes, "chars": AsChars, "atom": AsAtom, "string": AsString})
	case "back_quotes":
		return choose(&f.BackQuotes, value, map[string]Quotes{"codes": AsCodes, "chars": AsChars, "symbol_char": AsSymbol, "string": AsString})
	case "character_escapes":
		return chooseBool(&f.CharacterEscapes, value)
	case "var_prefix":
		return chooseBool(&f.VarPrefix, value)
	case "allow_variable_name_as_functor":
		return chooseBool(&f.VarAsFunctor, value)
	case "rational_syntax":
		return choose(&f.NaturalRationals, value, map[string]bool{"natural": true, "compatibility": false})
	}
	return false
}

func chooseBool(flag *bool, value string) bool {
	return choose(flag, value, map[string]bool{"true": true, "on": true, "false": false, "off": false})
}

func choose[T any](flag *T, value string, choices map[string]T) bool {
	choice, ok := choices[value]
	if ok {
		*flag = choice
	}
	return ok
}
