package syntax

import "testing"

func TestLayers(t *testing.T) {
	define := func(o *Ops, op Op) {
		t.Helper()
		if err := o.Define(op); err != nil {
			t.Fatal(err)
		}
	}
	user := SWI.Ops()
	module := user.Derive()
	define(module, Op{0, YFX, "-"})
	define(module, Op{100, XF, "!"})
	define(user, Op{700, XFX, "early"})
	clone, rebased := module.Clone(), module.Rebase(ISO)
	define(user, Op{700, XFX, "late"})

	for _, c := range []struct {
		what string
		find func(string) (Op, bool)
		name string
		want Op
	}{
		{"a parent's later change shows", module.Infix, "late", Op{700, XFX, "late"}},
		{"priority 0 hides", module.Infix, "-", Op{}},
		{"other fixities stay", module.Prefix, "-", Op{200, FY, "-"}},
		{"a child leaves its parent alone", user.Postfix, "!", Op{}},
		{"a table leaves the standard alone", SWI.Ops().Infix, "early", Op{}},
		{"a clone has its parents' operators", clone.Infix, "early", Op{700, XFX, "early"}},
		{"a clone misses later changes", clone.Infix, "late", Op{}},
		{"a clone keeps hiding", clone.Infix, "-", Op{}},
		{"rebasing keeps definitions", rebased.Postfix, "!", Op{100, XF, "!"}},
		{"rebasing swaps the standard", rebased.Prefix, "dynamic", Op{}},
	} {
		if got, ok := c.find(c.name); got != c.want || ok != (c.want != Op{}) {
			t.Errorf("%s: got %v, %v", c.what, got, ok)
		}
	}
}

func TestBadDefinitionsAreRefused(t *testing.T) {
	for op, d := range map[Op]Dialect{
		{1201, XFX, "a"}: SWI,
		{-1, XFX, "a"}:   SWI,
		{700, 0, "a"}:    SWI,
		{900, XFY, ","}:  SWI,
		{200, XFY, "|"}:  SWI,
		{200, XF, "+"}:   ISO,
		{200, XF, Nil}:   ISO,
	} {
		if d.Ops().Define(op) == nil {
			t.Errorf("%s accepts %v", d, op)
		}
	}
}

func TestBadFlagsChangeNothing(t *testing.T) {
	flags := SWI.Flags()
	if flags.Set("double_quotes", "symbol_char") || flags.Set("optimise", "true") || flags != SWI.Flags() {
		t.Errorf("flags are now %+v", flags)
	}
}
