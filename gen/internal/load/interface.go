package load

import "github.com/groundgen/groundgen/runtime/syntax"

// Interface is what client code needs to know of a compiled code base.
type Interface struct{}

// BasePred is a predicate of a compiled code base.
type BasePred struct {
	Module string
	Indicator
	Meta                                        []string // as in Pred
	Dynamic, Multifile, Incomplete, Transparent bool
}
type BaseFile struct{}
type BaseModule struct {
	Ops      []syntax.Op
	Isolated bool
}

func (b *Interface) module(string) *BaseModule        { return nil }
func (b *Interface) fileLike(string) *BaseFile        { return nil }
func (b *Interface) library(string) *BaseFile         { return nil }
func (b *Interface) fileWith(*syntax.File) *BaseFile  { return nil }
func (b *Interface) resolve(string, Indicator) Target { return Target{} }
func (b *Interface) autoload(Indicator) Target        { return Target{} }
func (l *loader) linkBase()                           {}
func (l *loader) coverExpansions()                    {}
func (l *loader) baseExports(*BaseFile) exports       { return exports{} }
