package syntax

import (
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

type encoding uint8

const (
	utf8Encoding encoding = iota
	latin1Encoding
	// markedEncoding is UTF-16, or any with a byte order mark. It outranks a
	// declaration, which an editor that converts the file leaves behind.
	markedEncoding
)

// decoded says that the text of a file from start onwards came from raw.
type decoded struct {
	start    Pos
	raw      string
	encoding encoding
}

func decode(data string) (string, decoded) {
	if order := utf16Order(data); order != nil {
		text := strings.TrimPrefix(decodeUTF16([]byte(data), order), "\uFEFF")
		return unifyLineEnds(text), decoded{encoding: markedEncoding}
	}
	raw, marked := strings.CutPrefix(unifyLineEnds(data), "\uFEFF")
	switch {
	case marked:
		return decodeUTF8(raw), decoded{encoding: markedEncoding}
	case utf8.ValidString(raw):
		return raw, decoded{raw: raw, encoding: utf8Encoding}
	}
	return decodeLatin1(raw), decoded{raw: raw, encoding: latin1Encoding}
}

// utf16Order returns nil unless data is UTF-16. Without a byte order mark it
// relies on Prolog text starting with ASCII, and holding no NUL.
func utf16Order(data string) binary.ByteOrder {
	switch {
	case strings.HasPrefix(data, "\xFF\xFE"):
		return binary.LittleEndian
	case strings.HasPrefix(data, "\xFE\xFF"):
		return binary.BigEndian
	case len(data) < 2 || len(data)%2 != 0:
		return nil
	case data[0] != 0 && data[1] == 0:
		return binary.LittleEndian
	case data[0] == 0 && data[1] != 0:
		return binary.BigEndian
	}
	return nil
}

func decodeUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2, len(data)/2+1)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	if len(data)%2 != 0 {
		units = append(units, utf8.RuneError)
	}
	return string(utf16.Decode(units))
}

func decodeLatin1(raw string) string {
	text := make([]byte, 0, len(raw)+len(raw)/8)
	for i := range len(raw) {
		text = utf8.AppendRune(text, rune(raw[i]))
	}
	return string(text)
}

// decodeUTF8 reads a byte that is not UTF-8 as Latin-1, so that distinct atoms
// stay distinct.
func decodeUTF8(raw string) string {
	if utf8.ValidString(raw) {
		return raw
	}
	text := make([]byte, 0, len(raw)+len(raw)/8)
	for len(raw) > 0 {
		c, size := utf8.DecodeRuneInString(raw)
		if size == 1 {
			c = rune(raw[0])
		}
		text, raw = utf8.AppendRune(text, c), raw[size:]
	}
	return string(text)
}

func unifyLineEnds(s string) string {
	if !strings.Contains(s, "\r") {
		return s
	}
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

// recode returns f with the text from pos onwards decoded as encoding/1 calls name.
func (f *File) recode(pos Pos, name string) (*File, error) {
	want, decodeRest := utf8Encoding, decodeUTF8
	switch strings.ToLower(name) {
	case "utf8", "utf-8":
	case "iso_latin_1", "iso-8859-1", "octet":
		want, decodeRest = latin1Encoding, decodeLatin1
	case "text", "default", "ascii", "us-ascii", "unicode_be", "unicode_le", "utf16be", "utf16le", "utf-16be", "utf-16le", "wchar_t":
		return f, nil // The bytes say more than these names do.
	default:
		return f, fmt.Errorf("unknown encoding %s", QuoteAtom(name))
	}
	if f.tail.encoding == want || f.tail.encoding == markedEncoding {
		return f, nil
	}
	raw := f.tail.after(f.text[f.tail.start:pos])
	return &File{name: f.name, text: f.text[:pos] + decodeRest(raw), tail: decoded{pos, raw, want}}, nil
}

// after returns the bytes that follow those from which text came.
func (d decoded) after(text string) string {
	raw := d.raw
	for range text {
		size := 1
		if d.encoding == utf8Encoding {
			_, size = utf8.DecodeRuneInString(raw)
		}
		raw = raw[size:]
	}
	return raw
}
