package horn

import "github.com/groundgen/groundgen/runtime/ir"

// Chainer decides entailment by forward chaining. Its zero value is ready to use.
type Chainer struct {
	marks []uint64 // a variable is ground if its mark is round
	round uint64
}

// Close finds what is ground under f if all of seeds are.
func (c *Chainer) Close(f []Clause, seeds ir.Set) { c.chain(f, seeds, True) }

// Entails reports whether f entails a clause.
func (c *Chainer) Entails(f []Clause, goal Clause) bool {
	c.chain(f, goal.Body, goal.Head)
	return c.Has(goal.Head)
}

// chain may stop early, once goal is ground.
func (c *Chainer) chain(f []Clause, seeds ir.Set, goal ir.Var) {
	c.round++
	for _, v := range seeds {
		c.mark(v)
	}
	for grew := true; grew; {
		grew = false
		for i := range f {
			if clause := &f[i]; !c.Has(clause.Head) && c.Covers(clause.Body) {
				if c.mark(clause.Head); clause.Head == goal {
					return
				}
				grew = true
			}
		}
	}
}

func (c *Chainer) mark(v ir.Var) {
	for int(v) >= len(c.marks) {
		c.marks = append(c.marks, 0)
	}
	c.marks[v] = c.round
}

// Has reports whether the last Close found v ground.
func (c *Chainer) Has(v ir.Var) bool { return int(v) < len(c.marks) && c.marks[v] == c.round }

// Covers reports whether the last Close found all of vars ground.
func (c *Chainer) Covers(vars ir.Set) bool {
	for _, v := range vars {
		if !c.Has(v) {
			return false
		}
	}
	return true
}
