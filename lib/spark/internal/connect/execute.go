package connect

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"time"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/ipc"
	"github.com/google/uuid"
	"google.golang.org/grpc"
)

// stopWithin is how long a cancelled call waits for the server to stop its job.
const stopWithin = 5 * time.Second

// Do runs a command to its end.
func (s *Session) Do(ctx context.Context, c Command) error {
	return s.execute(ctx, wrap(2, c), func(message) error { return nil })
}

var errEnough = errors.New("the reader wants no more")

// Batches computes a relation and yields its rows as they arrive: at least one
// batch, or an error. A batch is valid until the next.
func (s *Session) Batches(ctx context.Context, r Relation) iter.Seq2[arrow.RecordBatch, error] {
	return func(yield func(arrow.RecordBatch, error) bool) {
		received := false
		err := s.execute(ctx, wrap(1, r), func(response message) error {
			batch, err := response.at(2) // arrow_batch
			if err != nil || batch.one(2) == nil {
				return err
			}
			reader, err := ipc.NewReader(bytes.NewReader(batch.one(2)))
			if err == nil {
				defer reader.Release()
				for reader.Next() {
					if received = true; !yield(reader.RecordBatch(), nil) {
						return errEnough
					}
				}
				err = reader.Err()
			}
			if err != nil {
				return fmt.Errorf("%v sent rows that cannot be read: %w", s, err)
			}
			return nil
		})
		if err == nil && !received {
			err = fmt.Errorf("%v ended its answer without a result", s)
		}
		if err != nil && !errors.Is(err, errEnough) {
			yield(nil, err)
		}
	}
}

// execute runs a plan and hands over each response. When ctx ends the stream
// stays open until the job has stopped, so that the caller can clean up after it.
func (s *Session) execute(ctx context.Context, plan message, receive func(message) error) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	operation := uuid.NewString()
	open, hangUp := context.WithCancel(context.WithoutCancel(ctx))
	defer hangUp()
	defer context.AfterFunc(ctx, func() {
		s.interrupt(open, operation)
		hangUp()
	})()
	stream, err := s.conn.NewStream(s.outgoing(open), &grpc.StreamDesc{ServerStreams: true}, service+"ExecutePlan")
	if err != nil {
		return s.explain(ctx, err)
	}
	// After io.EOF from sending, receiving gives the reason.
	if err := stream.SendMsg(s.request().with(3, plan).withText(4, s.agent).withText(6, operation)); err != nil && !errors.Is(err, io.EOF) {
		return s.explain(ctx, err)
	}
	for {
		var response message
		switch err := stream.RecvMsg(&response); {
		case errors.Is(err, io.EOF):
			return context.Cause(ctx)
		case err != nil:
			return s.explain(ctx, err)
		case ctx.Err() == nil:
			if err := receive(response); err != nil {
				return err
			}
		}
	}
}

// interrupt asks for an operation to be stopped until its stream ends. It asks
// more than once, since the request can overtake the operation.
func (s *Session) interrupt(open context.Context, operation string) {
	const byOperation = 3
	ctx, cancel := context.WithTimeout(open, stopWithin)
	defer cancel()
	for ctx.Err() == nil {
		_, _ = s.call(ctx, "Interrupt", s.request().withInt(4, byOperation).withText(6, operation))
		select {
		case <-ctx.Done():
		case <-time.After(stopWithin / 10):
		}
	}
}
