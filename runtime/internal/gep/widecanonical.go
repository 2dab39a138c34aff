package gep

import (
	"cmp"
	"slices"
)

// canonicalWide is canonical for any arity. classes has a row for each argument.
func (d *Domain) canonicalWide(ground row, classes, rules *matrix) Pattern {
	for i := range rules.rules() {
		cond, then := rules.rule(i)
		then.addAll(cond)
		rules.close(then)
	}
	d.mergeClassesWide(classes, rules)
	for i := range rules.rules() {
		// With no conclusion, the rule takes no part in closing its own condition.
		cond, then := rules.rule(i)
		d.probe = append(d.probe[:0], then...)
		clear(then)
		if rules.close(cond); !cond.covers(d.probe) {
			copy(then, d.probe)
		}
	}
	out := d.system.reuse(rules.width)
	for i := range classes.rows() {
		if members := classes.row(i); members.count() > 1 {
			out.addRule(nil, members)
		}
	}
	rules.filter(func(cond, then row) bool {
		then.removeAll(cond)
		return !then.empty()
	})
	for _, i := range d.sorted(rules, compareAsNumbers) {
		out.addRule(rules.rule(int(i)))
	}
	return d.pack(ground, *out)
}

func compareAsNumbers(a, b row) int {
	for i := len(a) - 1; i >= 0; i-- {
		if a[i] != b[i] {
			return cmp.Compare(a[i], b[i])
		}
	}
	return 0
}

func (d *Domain) mergeClassesWide(classes, rules *matrix) {
	merged := d.derived.reuse(rules.width)
	for i := range rules.rules() {
		cond, then := rules.rule(i)
		if cond.count() > 1 {
			continue
		}
		class := d.needed.reuse(rules.width)
		for j := range rules.rules() {
			if otherCond, otherThen := rules.rule(j); slices.Equal(otherThen, then) && otherCond.count() == 1 {
				class.addAll(otherCond)
			}
		}
		first := class.first()
		if class.remove(first); class.empty() {
			continue
		}
		merged.addAll(class)
		for member := range class.members() {
			classes.row(first).addAll(classes.row(member))
			clear(classes.row(member))
		}
		for j := range rules.rules() {
			if other := rules.row(2 * j); other.meets(class) {
				other.removeAll(class)
				other.add(first)
			}
		}
	}
	for i := range rules.rules() {
		rules.row(2*i + 1).removeAll(merged)
	}
}

// pack interns a canonical function in the fewest words that hold it.
func (d *Domain) pack(ground row, rules matrix) Pattern {
	words, width := d.words[:0], 0
	if arity := extent(ground, rules); arity <= NarrowArity {
		for i := range rules.rules() {
			cond, then := rules.rule(i)
			words = append(words, then[0]<<32|cond[0])
		}
	} else {
		width = widthFor(arity)
		words = append(words, ground[:width]...)
		for i := range rules.rows() {
			words = append(words, rules.row(i)[:width]...)
		}
	}
	d.words = words
	return d.intern(uint32(ground[0]), width, words)
}
