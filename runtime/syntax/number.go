package syntax

import (
	"math"
	"strconv"
	"strings"
)

// floatValue returns the value of a float literal, and false if it overflows.
func floatValue(text string) (float64, bool) {
	switch {
	case strings.HasSuffix(text, "NaN"):
		return math.NaN(), true
	case strings.HasSuffix(text, "Inf") && text[0] == '-':
		return math.Inf(-1), true
	case strings.HasSuffix(text, "Inf"):
		return math.Inf(1), true
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}
