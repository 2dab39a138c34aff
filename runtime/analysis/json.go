package analysis

import (
	"encoding/json"
	"strconv"
)

// AppendJSON appends the bytes that json.Marshal gives for the result. It is
// several times as fast, which matters because printing a large result takes
// longer than solving it.
func (r *Result) AppendJSON(b []byte) []byte {
	b = appendInt(append(b, `{"format":`...), r.Format)
	b = appendString(append(b, `,"domain":`...), r.Domain)
	b = appendList(append(b, `,"entries":`...), r.Entries, func(b []byte, e *string) []byte { return appendString(b, *e) })
	b = appendList(append(b, `,"predicates":`...), r.Predicates, appendPredicate)
	if r.Sites != nil {
		b = appendValue(append(b, `,"sites":`...), r.Sites)
	}
	b = appendValue(append(b, `,"diagnostics":`...), r.Diagnostics)
	if r.Stats != nil {
		b = appendValue(append(b, `,"stats":`...), r.Stats)
	}
	return append(b, '}')
}

func appendPredicate(b []byte, p *Predicate) []byte {
	b = appendString(append(b, `{"module":`...), p.Module)
	b = appendString(append(b, `,"name":`...), p.Name)
	b = appendInt(append(b, `,"arity":`...), p.Arity)
	b = appendString(append(b, `,"file":`...), p.File)
	b = appendInt(append(b, `,"line":`...), p.Line)
	b = appendPattern(append(b, `,"call":`...), &p.Call)
	b = appendPattern(append(b, `,"answer":`...), p.Answer)
	return append(b, '}')
}

func appendPattern(b []byte, p *Pattern) []byte {
	if p == nil {
		return append(b, "null"...)
	}
	b = appendInts(append(b, `{"ground":`...), p.Ground)
	b = appendList(append(b, `,"rules":`...), p.Rules, func(b []byte, r *Rule) []byte {
		b = appendInts(append(b, `{"if":`...), r.If)
		return append(appendInts(append(b, `,"then":`...), r.Then), '}')
	})
	if p.Formula != "" {
		b = appendString(append(b, `,"formula":`...), p.Formula)
	}
	return append(b, '}')
}

func appendList[T any](b []byte, list []T, element func([]byte, *T) []byte) []byte {
	if list == nil {
		return append(b, "null"...)
	}
	b = append(b, '[')
	for i := range list {
		if i > 0 {
			b = append(b, ',')
		}
		b = element(b, &list[i])
	}
	return append(b, ']')
}

func appendInts(b []byte, list []int) []byte {
	return appendList(b, list, func(b []byte, n *int) []byte { return appendInt(b, *n) })
}

func appendInt(b []byte, n int) []byte {
	if 0 <= n && n <= 9 {
		return append(b, '0'+byte(n))
	}
	return strconv.AppendInt(b, int64(n), 10)
}

func appendString(b []byte, s string) []byte {
	for i := range len(s) {
		if c := s[i]; c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' {
			return appendValue(b, s)
		}
	}
	return append(append(append(b, '"'), s...), '"')
}

func appendValue(b []byte, v any) []byte {
	data, _ := json.Marshal(v) // no part of a result can fail to marshal
	return append(b, data...)
}
