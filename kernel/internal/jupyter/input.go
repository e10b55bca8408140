package jupyter

import (
	"context"
	"encoding/json"
	"sync"
	"time"

	"github.com/edgewise-graph/edgewise/kernel/internal/process"
	"github.com/edgewise-graph/edgewise/kernel/internal/wire"
)

const (
	inputInterval = 20 * time.Millisecond
	// A read that is seen waiting this often in a row has not just been served.
	inputSightings = 3
	endOfInput     = "\x04" // what clients send for Ctrl-D
)

// input asks the client for a line whenever a cell waits on os.Stdin.
type input struct {
	socket  *wire.Socket
	codec   *wire.Codec
	pipe    *process.Input
	answers chan string
}

func newInput(socket *wire.Socket, codec *wire.Codec) (*input, error) {
	pipe, err := process.NewInput()
	return &input{socket, codec, pipe, make(chan string, 1)}, err
}

func (in *input) receive(reply *wire.Request) {
	var content struct{ Value string }
	if reply.Type != "input_reply" {
		return
	}
	if reply.TooLarge || json.Unmarshal(reply.Content, &content) != nil {
		content.Value = endOfInput
	}
	select {
	case in.answers <- content.Value:
	default:
	}
}

// serve feeds the reads of one cell until stop is called. If the client cannot
// be asked, or the cell is interrupted, they get io.EOF. flush sends the cell's text so far.
func (in *input) serve(cell context.Context, request *wire.Request, allowed bool, flush func()) (stop func()) {
	_ = in.pipe.Reopen() // or else reads go on getting io.EOF
	ctx, cancel := context.WithCancel(cell)
	var serving sync.WaitGroup
	serving.Go(func() {
		for in.awaitRead(ctx) {
			flush()
			line := endOfInput
			if allowed && in.socket.Reaches(request.From) {
				line = in.ask(ctx, request)
			}
			if line == endOfInput {
				in.pipe.End()
				return
			}
			in.pipe.Give(line + "\n")
		}
		if cell.Err() != nil && in.pipe.Wanted() {
			in.pipe.End()
		}
	})
	return func() {
		cancel()
		serving.Wait()
		in.pipe.EndIfShared()
	}
}

func (in *input) awaitRead(ctx context.Context) bool {
	for sightings := 0; sightings < inputSightings; {
		select {
		case <-ctx.Done():
			return false
		case <-time.After(inputInterval):
		}
		in.pipe.EndIfShared()
		if sightings++; !in.pipe.Wanted() {
			sightings = 0
		}
	}
	return true
}

func (in *input) ask(ctx context.Context, request *wire.Request) string {
	select {
	case <-in.answers: // to a prompt that was interrupted
	default:
	}
	in.socket.SendTo(request.From, in.codec.Reply(request, "input_request", object{"prompt": "", "password": false}))
	select {
	case line := <-in.answers:
		return line
	case <-ctx.Done():
		return endOfInput
	}
}
