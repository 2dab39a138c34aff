package syntax

// Input beyond these limits is refused with a diagnostic of code limit.
const (
	// MaxFileSize bounds the bytes in a file.
	MaxFileSize = 256 << 20
	// MaxDepth bounds how deep brackets of all kinds nest.
	MaxDepth = 10_000

	// maxOperators bounds the operators in a clause, and so the depth of a
	// chain of them.
	maxOperators = 1_000_000
	// maxConvertedDigits bounds rationals, and integers not written in decimal,
	// whose conversion takes more than linear time.
	maxConvertedDigits = 100_000
)
