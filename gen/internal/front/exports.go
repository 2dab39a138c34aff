package front

import (
	"encoding/binary"
	"errors"
	"strings"

	"github.com/groundgen/groundgen/gen/internal/load"
)

// Exports returns what a client's front end must know of this code base: the
// length of its interface, the interface, and its data names between NULs.
func (p *Program) Exports() []byte {
	encoded := p.loaded.Interface().Encode()
	data := append(binary.LittleEndian.AppendUint32(nil, uint32(len(encoded))), encoded...)
	return append(data, "\x00"+strings.Join(p.faithful.DataNames, "\x00")+"\x00"...)
}

// DecodeExports reads what Exports wrote. isData may accept too much when names
// hold NULs, which is the safe way to err.
func DecodeExports(data string) (base *load.Interface, isData func(name string) bool, err error) {
	if len(data) < 4 || uint64(binary.LittleEndian.Uint32([]byte(data[:4]))) > uint64(len(data)-4) {
		return nil, nil, errors.New("the generated tables are damaged: run groundgen gen again")
	}
	end := 4 + binary.LittleEndian.Uint32([]byte(data[:4]))
	base, err = load.DecodeInterface(data[4:end])
	return base, func(name string) bool { return strings.Contains(data[end:], "\x00"+name+"\x00") }, err
}
