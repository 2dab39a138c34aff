package load

// Interface is what client code needs to know of a compiled code base.
type Interface struct{}

// BasePred is a predicate of a compiled code base.
type BasePred struct {
	Module string
	Indicator
	Meta                                        []string // as in Pred
	Dynamic, Multifile, Incomplete, Transparent bool
}
