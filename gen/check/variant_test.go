package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/groundgen/groundgen/runtime/syntax"
)

// benchmark is one of GNU Prolog's example programs, without its driver.
type benchmark struct {
	clauses []syntax.Term
	defined map[string]bool
}

func key(goal syntax.Term) string { return fmt.Sprint(goal.Name(), "/", goal.Arity()) }

func readBenchmark(t *testing.T, path string) *benchmark {
	t.Helper()
	file, err := syntax.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	b := &benchmark{defined: map[string]bool{}}
	reader := syntax.NewReader(file, syntax.SWI)
	for c, ok := reader.Next(); ok; c, ok = reader.Next() {
		switch head := c.Term; {
		case head.Is(":-", 1) && head.Arg(0).Is("include", 1):
			continue
		case head.Is(":-", 1) && head.Arg(0).Is("op", 3):
			op := head.Arg(0)
			priority, _ := op.Arg(0).Int()
			kind, _ := syntax.ParseOpType(op.Arg(1).Name())
			if err := reader.Ops.Define(syntax.Op{Priority: priority, Type: kind, Name: op.Arg(2).Name()}); err != nil {
				t.Fatal(err)
			}
			continue
		case head.Is(":-", 2):
			b.defined[key(head.Arg(0))] = true
		default:
			b.defined[key(head)] = true
		}
		b.clauses = append(b.clauses, c.Term)
	}
	if err := reader.TakeErrors().Err(); err != nil {
		t.Fatal(err)
	}
	return b
}

// variant is the text of a benchmark with one goal to a line.
type variant struct {
	*benchmark
	// swap numbers the pair of neighbouring goals that change places, or is -1.
	swap int
	// pairs counts the pairs written so far.
	pairs int
	// plain is for check. traced is for swipl: each builtin tells its line if it
	// raises an instantiation error.
	plain, traced strings.Builder
	line          int
	// origins has, by line, where the goal stands in the original file.
	origins map[int]syntax.Pos
}

func (b *benchmark) variant(swap int) *variant {
	v := &variant{benchmark: b, swap: swap, line: 1, origins: map[int]syntax.Pos{}}
	v.write("get_cpu_time(T) :- statistics(runtime, [T, _]).\n")
	for _, c := range b.clauses {
		if c.Is(":-", 2) {
			v.write(syntax.FormatOperand(c.Arg(0), nil, 999) + " :-\n")
			v.conjunction(c.Arg(1))
		} else {
			v.write(syntax.Format(c, nil))
		}
		v.write(" .\n")
	}
	return v
}

func (v *variant) write(text string) {
	v.plain.WriteString(text)
	v.traced.WriteString(text)
	v.line += strings.Count(text, "\n")
}

func (v *variant) conjunction(body syntax.Term) {
	var goals []syntax.Term
	for ; body.Is(",", 2); body = body.Arg(1) {
		goals = append(goals, body.Arg(0))
	}
	goals = append(goals, body)
	if i := v.swap - v.pairs; 0 <= i && i < len(goals)-1 {
		goals[i], goals[i+1] = goals[i+1], goals[i]
	}
	v.pairs += len(goals) - 1
	for i, goal := range goals {
		if i > 0 {
			v.write(",\n")
		}
		v.goal(goal)
	}
}

func (v *variant) goal(goal syntax.Term) {
	if goal.Is(";", 2) || goal.Is("->", 2) || goal.Is(",", 2) || goal.Is(`\+`, 1) {
		v.write("(")
		if goal.Arity() == 2 {
			v.conjunction(goal.Arg(0))
		}
		v.write(" " + goal.Name() + "\n")
		v.conjunction(goal.Arg(goal.Arity() - 1))
		v.write(")")
		return
	}
	v.origins[v.line] = goal.Pos()
	text := syntax.FormatOperand(goal, nil, 999)
	v.plain.WriteString(text)
	if !v.defined[key(goal)] && !goal.Is("!", 0) {
		text = fmt.Sprintf("at(%d, %s)", v.line, text)
	}
	v.traced.WriteString(text)
}
