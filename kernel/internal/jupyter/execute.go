package jupyter

import (
	"context"
	"io"
	"time"

	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/host/widget"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/internal/render/secret"
	"github.com/edgewise-graph/edgewise/kernel/internal/engine"
	"github.com/edgewise-graph/edgewise/kernel/internal/wire"
)

// Cells that were sent along with a failed one may still be on their way.
const abortWindow = 20 * time.Millisecond

func (s *server) execute(ctx context.Context, request *wire.Request, args arguments) {
	cell, cancel := context.WithCancel(ctx)
	s.setRunning(request, cancel)
	s.status(request, "busy")
	counted := args.StoreHistory && !args.Silent
	if counted {
		s.count++
	}
	publish := func(kind string, content object) {
		if !args.Silent {
			s.publish(request, kind, content)
		}
	}
	publish("execute_input", object{"code": args.Code, "execution_count": s.count})

	out := newOutput(publish)
	if !args.Silent {
		s.allowWidgets(out, request, s.takeCell(request))
	}
	front := out.limit.Front()
	front.Unrecorded = !counted
	stopPrompts := s.input.serve(cell, request, args.AllowStdin, out.finish)
	shown, err := s.engine.Run(cell, args.Code, front)
	stopPrompts()
	out.limit.Finish()
	result := s.showResults(out, shown)
	out.finish()
	s.runControls(cell, request)
	if counted {
		s.history = append(s.history, entry{s.count, secret.Hide(args.Code), markup.Clip(result, 200)})
	}

	reply := object{"payload": []object{}, "user_expressions": object{}}
	var behind []*wire.Request
	if err != nil {
		reply = failure(err)
		if !args.Silent {
			s.publishError(request, reply)
		}
		if args.StopOnError && !args.Silent {
			behind = s.takeWaiting()
		}
	} else {
		reply["user_expressions"] = s.evaluate(cell, args.Expressions)
	}
	reply["execution_count"] = s.count
	s.setRunning(nil, nil)
	s.reply(s.shell, request, reply)
	s.status(request, "idle")
	s.abort(ctx, behind)
}

// showResults shows the values of a cell's last expression, and returns the
// text of the last, which is the cell's result.
func (s *server) showResults(out *output, values []any) string {
	if len(values) == 0 {
		return ""
	}
	if widget.Of(values[len(values)-1]) != nil { // a widget is two outputs, and a result is one
		for _, value := range values {
			out.show(value)
		}
		return ""
	}
	bundle := engine.Bundle(values[len(values)-1])
	for _, value := range values[:len(values)-1] {
		out.show(value)
	}
	out.send("execute_result", object{"execution_count": s.count, "data": bundle, "metadata": object{}})
	text, _ := bundle[display.Text].(string)
	return text
}

func (s *server) evaluate(ctx context.Context, expressions map[string]string) object {
	results := object{}
	for name, code := range expressions {
		values, err := s.engine.Run(ctx, code, engine.Front{Stdout: io.Discard, Stderr: io.Discard, Show: func(any) {}, Unrecorded: true})
		switch {
		case err != nil:
			results[name] = failure(err)
		case len(values) == 0:
			results[name] = object{"status": "ok", "data": object{}, "metadata": object{}}
		default:
			results[name] = object{"status": "ok", "data": engine.Bundle(values[0]), "metadata": object{}}
		}
	}
	return results
}

func failure(err error) object {
	report := engine.Explain(err)
	return object{"status": "error", "ename": report.Kind, "evalue": report.Message, "traceback": report.Lines}
}

func (s *server) publishError(request *wire.Request, reply object) {
	s.publish(request, "error", object{"ename": reply["ename"], "evalue": reply["evalue"], "traceback": reply["traceback"]})
}

// takeWaiting is called before a failure is replied, so that it never takes a
// request that was sent in knowledge of the failure.
func (s *server) takeWaiting() (requests []*wire.Request) {
	time.Sleep(abortWindow)
	for len(s.waiting) > 0 {
		requests = append(requests, <-s.waiting)
	}
	return requests
}

func (s *server) abort(ctx context.Context, requests []*wire.Request) {
	for _, request := range requests {
		if request.Type == "execute_request" {
			s.answer(request, object{"status": "aborted", "execution_count": s.count})
		} else {
			s.answerInTurn(ctx, request)
		}
	}
}
