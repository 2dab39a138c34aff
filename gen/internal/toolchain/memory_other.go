//go:build !unix

package toolchain

import "os"

func peakMemory(*os.ProcessState) int64 { return 0 }
