package builtin

import "slices"

// special is an effect that holds when an argument matches one of some patterns.
type special struct {
	arg      int
	patterns []pattern
	effect   Effect
}

// pattern is a term, in which _ stands for any term or any functor name.
type pattern struct {
	name string
	args []pattern
}

func (c special) matches(shape Shape) bool {
	return slices.ContainsFunc(c.patterns, func(p pattern) bool { return p.matches(shape, []int{c.arg}) })
}

func (p pattern) matches(shape Shape, path []int) bool {
	anyName := p.name == "_"
	if anyName && p.args == nil {
		return true
	}
	if name, arity, ok := shape(path); !ok || arity != len(p.args) || name != p.name && !anyName {
		return false
	}
	for i, arg := range p.args {
		if !arg.matches(shape, append(slices.Clip(path), i)) {
			return false
		}
	}
	return true
}

// and joins two effects. The needs of more, if it has any, replace those of e.
func (e Effect) and(more Effect) Effect {
	e.Ground = slices.Concat(e.Ground, more.Ground)
	e.Deps = slices.Concat(e.Deps, more.Deps)
	e.Copies = slices.Concat(e.Copies, more.Copies)
	if more.Needs != nil {
		e.Needs = more.Needs
	}
	return e
}
