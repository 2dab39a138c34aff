package syntax

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
	"unsafe"

	"github.com/groundgen/groundgen/runtime/diag"
)

// File is source text, decoded to UTF-8 with \n for every line end. It never
// changes, and is safe for concurrent use.
type File struct {
	name string
	text string
	// tail says how the end of text was decoded, so that it can be decoded anew.
	tail decoded

	indexOnce  sync.Once
	lineStarts []Pos
	// runesBefore counts the characters before each block of text, so that a
	// column costs little however long its line is.
	runesBefore []int32
}

const indexBlock = 256

// ReadFile reads and decodes the file at path. Its error is from package os, or
// as for [NewFile].
func ReadFile(path string) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	var data bytes.Buffer
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		if info.Size() > MaxFileSize {
			return nil, tooLarge(path)
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(f, MaxFileSize+1)); err != nil {
		return nil, err
	}
	// Nothing else refers to these bytes, so they need no copy.
	return newFile(path, unsafe.String(unsafe.SliceData(data.Bytes()), data.Len()))
}

// NewFile decodes data: as UTF-16 if it has that byte order mark or looks so, as
// UTF-8 if it is valid, and otherwise as Latin-1. Its error is a [diag.List].
func NewFile(name string, data []byte) (*File, error) { return newFile(name, string(data)) }

func newFile(name, data string) (*File, error) {
	if len(data) > MaxFileSize {
		return nil, tooLarge(name)
	}
	text, tail := decode(data)
	return &File{name: name, text: text, tail: tail}, nil
}

func tooLarge(name string) error {
	return diag.List{{
		Code: diag.Limit, Severity: diag.Error, Position: diag.Position{File: name},
		Message: fmt.Sprintf("file is larger than the limit of %d MiB", MaxFileSize>>20),
		Hint:    "split it into several files",
	}}
}

// Name returns the name that positions show.
func (f *File) Name() string { return f.name }

// Text returns the text in which a [Pos] is an offset.
func (f *File) Text() string { return f.text }

// Position returns the line and column of pos.
func (f *File) Position(pos Pos) diag.Position {
	pos = f.clamp(pos)
	line := f.lineOf(pos)
	column := f.runeIndex(pos) - f.runeIndex(f.lineStarts[line])
	return diag.Position{File: f.name, Line: line + 1, Column: column + 1}
}

// SourceLine returns the line that holds pos, without its line end.
func (f *File) SourceLine(pos Pos) string {
	line := f.lineOf(f.clamp(pos))
	if line+1 == len(f.lineStarts) {
		return f.text[f.lineStarts[line]:]
	}
	return f.text[f.lineStarts[line] : f.lineStarts[line+1]-1]
}

// Diagnostic returns a diagnostic at pos, with its source line.
func (f *File) Diagnostic(pos Pos, severity diag.Severity, code diag.Code, message string) diag.Diagnostic {
	return diag.Diagnostic{Code: code, Severity: severity, Position: f.Position(pos), Message: message, SourceLine: f.SourceLine(pos)}
}

func (f *File) clamp(pos Pos) Pos { return min(max(pos, 0), Pos(len(f.text))) }

// lineOf counts lines from 0.
func (f *File) lineOf(pos Pos) int {
	f.indexOnce.Do(f.index)
	line, atStart := slices.BinarySearch(f.lineStarts, pos)
	if !atStart {
		line--
	}
	return line
}

func (f *File) runeIndex(pos Pos) int {
	block := pos / indexBlock
	return int(f.runesBefore[block]) + countRuneStarts(f.text[block*indexBlock:pos])
}

func (f *File) index() {
	f.lineStarts = make([]Pos, 1, strings.Count(f.text, "\n")+1)
	var offset Pos
	for line := range strings.Lines(f.text) {
		offset += Pos(len(line))
		if line[len(line)-1] == '\n' {
			f.lineStarts = append(f.lineStarts, offset)
		}
	}
	f.runesBefore = make([]int32, len(f.text)/indexBlock+1)
	for i := 1; i < len(f.runesBefore); i++ {
		f.runesBefore[i] = f.runesBefore[i-1] + int32(countRuneStarts(f.text[(i-1)*indexBlock:i*indexBlock]))
	}
}

// countRuneStarts allows s to start or end inside a character.
func countRuneStarts(s string) int {
	n := 0
	for i := range len(s) {
		if utf8.RuneStart(s[i]) {
			n++
		}
	}
	return n
}
