package main

import (
	"errors"
	"flag"

	"github.com/groundgen/groundgen/gen/command"
	"github.com/groundgen/groundgen/gen/paper"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/domain"
)

// variantFlags choose among the paper's domains, strategies and switches.
type variantFlags struct{ options domain.Options }

func (v *variantFlags) define(fs *flag.FlagSet) {
	o := &v.options
	command.Choice(fs, (*string)(&o.Domain), "domain", "the abstract `domain`", texts(domain.Domains())...)
	command.Choice(fs, (*string)(&o.Strategy), "strategy", "the iteration `strategy`", texts(domain.Strategies())...)
	fs.Func("switches", "the optimisations of def that are on: some of the `letters` egprt, or none (default egpr)", func(text string) error {
		if o.Switches = domain.Switches(text); text == "" {
			o.Switches = domain.NoSwitches
		}
		return domain.Options{Switches: o.Switches}.Validate()
	})
	fs.BoolVar(&o.GoalIndependent, "goal-independent", false, "find the success patterns of all predicates; takes no entry")
	fs.BoolVar(&o.Counters, "counters", false, "add --stats, with counts of the domain operations")
}

// apply adds to a request what the flags imply.
func (v *variantFlags) apply(r *command.Request) {
	r.Domain, r.Stats = string(v.options.Domain), r.Stats || v.options.Counters
}

func (v *variantFlags) validate(r *command.Request) error {
	if v.options.GoalIndependent && (r.Batch || len(r.Entries) > 0) {
		return errors.New("--goal-independent takes no entry, from --entry or from --batch")
	}
	return v.options.Validate()
}

// analyzer returns the tuned interpreter unless the flags ask for something else.
func (v *variantFlags) analyzer(p *source.Program) (analysis.Analyzer, error) {
	if v.options.IsDefault() {
		return p, nil
	}
	return paper.New(p, v.options)
}

func texts[S ~string](values []S) []string {
	out := make([]string, len(values))
	for i, v := range values {
		out[i] = string(v)
	}
	return out
}
