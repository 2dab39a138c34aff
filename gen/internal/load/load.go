package load

import (
	"context"
	"errors"
)

// Load reads the sources, each a file or a directory, and all that they load.
// If the input is at fault, the error is a [diag.List] of every problem found.
func Load(ctx context.Context, cfg Config, sources ...string) (*Program, error) {
	return nil, errors.ErrUnsupported
}
