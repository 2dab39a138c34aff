package syntax

import "strings"

// ParseIndicator reads name/arity or name//arity, perhaps after a module and a
// colon, as people type it and as results print it. That need not be a term: in
// m:++/2 the name runs into the colon and the slash.
func ParseIndicator(text string) (module, name string, arity int, ok bool) {
	slash := strings.LastIndex(text, "/")
	if slash < 0 {
		return "", "", 0, false
	}
	number, err := ParseTerm("", text[slash+1:])
	if arity, ok = number.Term.Int(); err != nil || !ok || arity < 0 {
		return "", "", 0, false
	}
	if module, name, ok = parseQualifiedName(text[:slash]); ok {
		return module, name, arity, true
	}
	rule, isRule := strings.CutSuffix(text[:slash], "/")
	module, name, ok = parseQualifiedName(rule)
	return module, name, arity + 2, ok && isRule
}

// parseQualifiedName reads name or module:name.
func parseQualifiedName(text string) (module, name string, ok bool) {
	if name, ok := parseLoneAtom(text); ok {
		return "", name, true
	}
	for i, c := range text {
		if c != ':' {
			continue
		}
		module, isModule := parseLoneAtom(text[:i])
		if name, isName := parseLoneAtom(text[i+1:]); isModule && isName {
			return module, name, true
		}
	}
	return "", "", false
}

func parseLoneAtom(text string) (string, bool) {
	read, err := ParseTerm("", "("+text+")")
	return read.Term.Name(), err == nil && read.Term.Kind() == Atom
}
