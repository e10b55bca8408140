package explore

import "encoding/binary"

// pack moves the slices of numbers in a reply to buffers, and leaves in the place
// of each the name of its array in JavaScript. Function unpack of web/dom.js undoes that.
func pack(value any, buffers *[][]byte) any {
	var array string
	switch value := value.(type) {
	case object:
		packed := make(object, len(value))
		for name, field := range value {
			packed[name] = pack(field, buffers)
		}
		return packed
	case []uint8:
		array = "Uint8Array"
	case []uint32:
		array = "Uint32Array"
	case []float32:
		array = "Float32Array"
	case []float64:
		array = "Float64Array"
	default:
		return value
	}
	buffer, _ := binary.Append([]byte{}, binary.LittleEndian, value) // its numbers are of a fixed size
	*buffers = append(*buffers, buffer)
	return object{"$array": array, "buffer": len(*buffers) - 1}
}
