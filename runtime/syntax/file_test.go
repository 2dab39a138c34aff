package syntax

import (
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const text = "% é\na."
	for name, data := range map[string]string{
		"UTF-8":            text,
		"BOM":              "\uFEFF" + text,
		"CRLF":             "% é\r\na.",
		"CR":               "% é\ra.",
		"Latin-1":          "% \xE9\r\na.",
		"Latin-1 past BOM": "\uFEFF% \xE9\na.",
		"UTF-16LE":         inUTF16("\uFEFF% é\r\na.", binary.LittleEndian),
		"UTF-16BE":         inUTF16("\uFEFF"+text, binary.BigEndian),
		"bare UTF-16LE":    inUTF16(text, binary.LittleEndian),
		"bare UTF-16BE":    inUTF16(text, binary.BigEndian),
	} {
		path := filepath.Join(t.TempDir(), "mon café.pl")
		if err := os.WriteFile(path, []byte(data), 0o666); err != nil {
			t.Fatal(err)
		}
		if f, err := ReadFile(path); err != nil || f.Text() != text || f.Name() != path {
			t.Errorf("%s: got %+v, %v", name, f, err)
		}
	}
	if _, err := ReadFile(filepath.Join(t.TempDir(), "absent.pl")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
}

func TestEncodingDirective(t *testing.T) {
	for data, want := range map[string][]string{
		"'é'. :- encoding(iso_latin_1). 'é'. :- encoding(utf8). 'é'.":           {"é", "Ã©", "é"},
		"'\xE9'. :- encoding(utf8). 'é\xE9'. :- encoding(iso_latin_1). '\xE9'.": {"é", "éé", "é"},
		":- encoding(text). 'é'.":                                  {"é"},
		"\uFEFF:- encoding(iso_latin_1). 'é'.":                     {"é"},
		inUTF16("\uFEFF:- encoding(utf8). '😀'.", binary.BigEndian): {"😀"},
	} {
		clauses, errors := readAll(newReader(t, data, SWI))
		var got []string
		for _, c := range clauses {
			if c.Term.Kind() == Atom {
				got = append(got, strings.Trim(c.File.Text()[c.Start:c.End], "'."))
			}
		}
		if errors != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %q, want %q %v", data, got, want, errors)
		}
	}
	if err := newReader(t, "", SWI).SetEncoding("ebcdic"); err == nil {
		t.Error("an unknown encoding was accepted")
	}
}

func TestPositionOfEveryCharacter(t *testing.T) {
	lines := []string{"", strings.Repeat("aé中😀", indexBlock), "", "\tb", ""}
	f, _ := NewFile("f.pl", []byte(strings.Join(lines, "\n")))
	start := 0
	for n, line := range lines {
		for i := range line + "\n" {
			pos := Pos(start + i)
			if at := f.Position(pos); at.Line != n+1 || at.Column != utf8.RuneCountInString(line[:i])+1 || f.SourceLine(pos) != line {
				t.Fatalf("byte %d of line %d is at %v", i, n+1, at)
			}
		}
		start += len(line) + 1
	}
}
