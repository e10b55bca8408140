// Package connect is a client of Spark Connect: the few calls and messages that
// package spark needs. Field numbers are those of Spark's spark/connect/*.proto,
// which keep their meaning from release to release.
package connect

import (
	"errors"
	"math"

	"google.golang.org/protobuf/encoding/protowire"
)

// message is an encoded protocol buffer. Each method that adds a field returns a longer one.
type message []byte

func (m message) with(field protowire.Number, inner []byte) message {
	return protowire.AppendBytes(m.tag(field, protowire.BytesType), inner)
}

func (m message) withText(field protowire.Number, text string) message {
	return protowire.AppendString(m.tag(field, protowire.BytesType), text)
}

func (m message) withInt(field protowire.Number, value int64) message {
	return protowire.AppendVarint(m.tag(field, protowire.VarintType), uint64(value))
}

func (m message) withFloat(field protowire.Number, value float64) message {
	return protowire.AppendFixed64(m.tag(field, protowire.Fixed64Type), math.Float64bits(value))
}

// tag copies m, so that two messages can grow from one.
func (m message) tag(field protowire.Number, kind protowire.Type) []byte {
	return protowire.AppendTag(m[:len(m):len(m)], field, kind)
}

// wrap makes the message that has one field.
func wrap(field protowire.Number, inner []byte) message { return message{}.with(field, inner) }

func text(field protowire.Number, value string) message { return message{}.withText(field, value) }

var errMalformed = errors.New("the answer is not a Spark Connect message")

// fields are the strings and inner messages of a message, by field number.
type fields map[protowire.Number][]message

func (m message) fields() (fields, error) {
	found := fields{}
	for len(m) > 0 {
		field, kind, size := protowire.ConsumeField(m)
		if size < 0 {
			return nil, errMalformed
		}
		if kind == protowire.BytesType {
			_, _, tagSize := protowire.ConsumeTag(m)
			value, _ := protowire.ConsumeBytes(m[tagSize:])
			found[field] = append(found[field], value)
		}
		m = m[size:]
	}
	return found, nil
}

// at returns the fields of the message at the end of a path of field numbers.
func (m message) at(path ...protowire.Number) (fields, error) {
	found, err := m.fields()
	if err != nil || len(path) == 0 {
		return found, err
	}
	return found.one(path[0]).at(path[1:]...)
}

func (f fields) one(field protowire.Number) message {
	if values := f[field]; len(values) > 0 {
		return values[len(values)-1]
	}
	return nil
}

// rawCodec hands messages to gRPC as they are.
type rawCodec struct{}

func (rawCodec) Name() string { return "proto" }

func (rawCodec) Marshal(v any) ([]byte, error) { return v.(message), nil }

func (rawCodec) Unmarshal(data []byte, v any) error {
	*v.(*message) = data
	return nil
}
