package builtin

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

var traitWords = map[string]Trait{
	"destructive": Destructive, "continuation": Continuation, "asserts": Asserts,
	"formats": Formats, "loads": Loads, "delays": Delays,
}

var hookGroups = map[string][]Indicator{
	"attributes": {{"attr_unify_hook", 2}, {"attribute_goals", 3}, {"attr_portray_hook", 2}, {"project_attributes", 2}},
	"portray":    {{"portray", 1}},
	"paths":      {{"file_search_path", 2}, {"prolog_file_type", 2}, {"library_directory", 1}},
	"types":      {{"has_type", 2}},
	"expansion":  {{"term_expansion", 2}, {"term_expansion", 4}, {"goal_expansion", 2}, {"goal_expansion", 4}},
	"main":       {{"main", 1}},
	"options":    {{"opt_type", 3}, {"opt_help", 2}, {"opt_meta", 2}},
	"tests":      {{"test", 1}, {"test", 2}, {"$unit", 0}},
	"messages": {
		{"message", 3}, {"error_message", 3}, {"message_context", 3}, {"message_location", 3}, {"message_hook", 3},
		{"thread_message_hook", 3}, {"message_property", 2}, {"message_prefix_hook", 2}, {"debug_print_hook", 3}, {"portray", 1},
	},
}

// decoder fills a summary from the text of an entry, and keeps the first fault.
type decoder struct {
	*Summary
	err error
}

// decode reads an entry from just after the parenthesis that opens its arguments.
func decode(s *Summary, text string) error {
	d := decoder{Summary: s}
	args, rest, _ := strings.Cut(text, ")")
	d.arguments(args)
	facts, model, _ := strings.Cut(rest, "\n  | ")
	if model != "" {
		s.Model = strings.ReplaceAll(model, "\n  | ", "\n") + "\n"
	}
	for fact := range strings.SplitSeq(facts, ";") {
		if words := strings.Fields(fact); len(words) > 0 {
			d.fact(words)
		}
	}
	return d.err
}

func (d *decoder) reject(text string) {
	if d.err == nil {
		d.err = fmt.Errorf("%s/%d: cannot read %q", d.Name, d.Arity, text)
	}
}

func (d *decoder) arguments(text string) {
	if text == "" {
		return
	}
	var need Need
	for i, arg := range strings.Split(text, ",") {
		arg = strings.TrimSpace(arg)
		mark := func(cut func(s, affix string) (string, bool), affix string, list *[]int) {
			if rest, ok := cut(arg, affix); ok {
				arg, *list = rest, append(*list, i)
			}
		}
		mark(strings.CutPrefix, "@", &d.Reads)
		mark(strings.CutPrefix, "++", &need.Ground)
		mark(strings.CutPrefix, "+", &need.Bound)
		mark(strings.CutSuffix, "!", &d.Ground)
		d.types = append(d.types, d.goal(i, arg))
	}
	if need.Ground != nil || need.Bound != nil {
		d.Needs = []Need{need}
	}
}

// goal records an argument if it is a goal, and returns its type in any case.
func (d *decoder) goal(arg int, text string) string {
	spec, kept := strings.CutPrefix(text, "=")
	goal := Goal{Arg: arg, Kept: kept}
	switch {
	case spec == "^":
		goal.Kind = Caret
	case spec == "//":
		goal.Kind, goal.Extra = Grammar, 2
	case strings.HasPrefix(spec, "*"):
		goal.Kind = Embedded
	case spec != "" && '0' <= spec[0] && spec[0] <= '9':
		goal.Extra = int(spec[0] - '0')
	default:
		return text
	}
	d.Goals = append(d.Goals, goal)
	return spec
}

func (d *decoder) fact(words []string) {
	switch word := words[0]; {
	case word == "fails":
		d.Outcome = Fails
	case word == "throws":
		d.Outcome = Throws
	case word == "stores":
		d.Stores = d.positions(words[1:])
	case word == "hooks":
		for _, group := range words[1:] {
			if hookGroups[group] == nil {
				d.reject(group)
			}
			d.Hooks = append(d.Hooks, hookGroups[group]...)
		}
	case word == "if":
		d.special(words[1:])
	case traitWords[word] != 0 && len(words) == 1:
		d.Traits |= traitWords[word]
	default:
		d.effect(&d.Effect, words)
	}
}

func (d *decoder) effect(e *Effect, words []string) {
	switch words[0] {
	case "ground":
		e.Ground = append(e.Ground, d.positions(words[1:])...)
		return
	case "needs":
		e.Needs = d.needs(words[1:])
		return
	}
	at := slices.IndexFunc(words, func(w string) bool { return w == "->" || w == "<->" || w == "=>" })
	if at < 0 {
		d.reject(strings.Join(words, " "))
		return
	}
	dep := Dep{If: d.positions(words[:at]), Then: d.positions(words[at+1:])}
	switch words[at] {
	case "->":
		e.Deps = append(e.Deps, dep)
	case "<->":
		e.Deps = append(e.Deps, dep, Dep{If: dep.Then, Then: dep.If})
	case "=>":
		e.Copies = append(e.Copies, dep)
	}
}

func (d *decoder) needs(words []string) []Need {
	needs := []Need{{}}
	for _, word := range words {
		last := &needs[len(needs)-1]
		if word == "or" {
			needs = append(needs, Need{})
		} else if arg, ok := strings.CutPrefix(word, "++"); ok {
			last.Ground = append(last.Ground, d.position(arg))
		} else {
			last.Bound = append(last.Bound, d.position(strings.TrimPrefix(word, "+")))
		}
	}
	return needs
}

// special reads "N is PATTERN… then EFFECT and EFFECT…".
func (d *decoder) special(words []string) {
	then := slices.Index(words, "then")
	if then < 3 || then == len(words)-1 || words[1] != "is" {
		d.reject(strings.Join(words, " "))
		return
	}
	c := special{arg: d.position(words[0])}
	for _, word := range words[2:then] {
		p, rest := readPattern(word)
		if rest != "" {
			d.reject(word)
		}
		c.patterns = append(c.patterns, p)
	}
	for effect := range strings.SplitSeq(strings.Join(words[then+1:], " "), " and ") {
		d.effect(&c.effect, strings.Fields(effect))
	}
	d.cases = append(d.cases, c)
}

// readPattern reads a term in functional notation, and returns the text after it.
func readPattern(text string) (pattern, string) {
	end := strings.IndexAny(text, "(,)")
	if end < 0 {
		end = len(text)
	}
	p, rest := pattern{name: text[:end]}, text[end:]
	if !strings.HasPrefix(rest, "(") {
		return p, rest
	}
	for rest != "" && rest[0] != ')' {
		var arg pattern
		arg, rest = readPattern(rest[1:])
		p.args = append(p.args, arg)
	}
	return p, strings.TrimPrefix(rest, ")")
}

func (d *decoder) positions(words []string) []int {
	if len(words) == 0 {
		d.reject("")
	}
	args := make([]int, len(words))
	for i, word := range words {
		args[i] = d.position(word)
	}
	return args
}

func (d *decoder) position(word string) int {
	n, err := strconv.Atoi(word)
	if err != nil || n < 1 || n > d.Arity {
		d.reject(word)
	}
	return n - 1
}
