package jupyter

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime"
	"strings"
	"unicode/utf8"

	"github.com/edgewise-graph/edgewise/internal/host/version"
	"github.com/edgewise-graph/edgewise/kernel/internal/engine"
	"github.com/edgewise-graph/edgewise/kernel/internal/wire"
)

type object = map[string]any

// arguments has the fields of all the requests that are answered.
type arguments struct {
	Code         string            `json:"code"`
	Cursor       int               `json:"cursor_pos"`
	Silent       bool              `json:"silent"`
	StoreHistory bool              `json:"store_history"`
	StopOnError  bool              `json:"stop_on_error"`
	AllowStdin   bool              `json:"allow_stdin"`
	Expressions  map[string]string `json:"user_expressions"`
	Restart      bool              `json:"restart"`
	Target       string            `json:"target_name"`
	historyQuery
}

func parse(request *wire.Request) (arguments, error) {
	args := arguments{StoreHistory: true, StopOnError: true}
	if request.TooLarge {
		return args, wire.ErrTooLarge
	}
	if err := json.Unmarshal(request.Content, &args); err != nil {
		return args, fmt.Errorf("malformed %s: %w", request.Type, err)
	}
	return args, nil
}

func (s *server) reply(socket *wire.Socket, request *wire.Request, content object) {
	if content == nil {
		return
	}
	if content["status"] == nil {
		content["status"] = "ok"
	}
	kind := strings.TrimSuffix(request.Type, "_request") + "_reply"
	socket.SendTo(request.From, s.codec.Reply(request, kind, content))
}

// answerAtOnce answers a request that does not wait for the running cell.
func (s *server) answerAtOnce(socket *wire.Socket, request *wire.Request) {
	s.status(request, "busy")
	switch request.Type {
	case "kernel_info_request":
		s.reply(socket, request, kernelInfo())
	case "interrupt_request":
		s.interrupt()
		s.reply(socket, request, object{})
	case "shutdown_request":
		args, _ := parse(request)
		s.reply(socket, request, object{"restart": args.Restart})
		defer s.stop()
	}
	s.status(request, "idle")
	if request.Type == "kernel_info_request" {
		s.stillBusy()
	}
}

// stillBusy is for clients, which show the last status that they heard, whoever it was for.
func (s *server) stillBusy() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.running != nil {
		s.status(s.running, "busy")
	}
}

func (s *server) answerInTurn(ctx context.Context, request *wire.Request) {
	args, err := parse(request)
	switch {
	case err != nil:
		s.refuse(request, err)
	case request.Type == "execute_request":
		s.execute(ctx, request, args)
	case request.Type == "comm_msg":
		s.update(ctx, request)
	case request.Type == "kernel_info_request", request.Type == "shutdown_request":
		s.answerAtOnce(s.shell, request)
	default:
		s.answer(request, s.query(request.Type, args))
	}
}

// refuse answers a request that cannot be read. A notebook shows only what is published.
func (s *server) refuse(request *wire.Request, err error) {
	s.status(request, "busy")
	content := failure(err)
	if request.Type == "execute_request" {
		s.publishError(request, content)
		content["execution_count"] = s.count
	}
	if strings.HasSuffix(request.Type, "_request") {
		s.reply(s.shell, request, content)
	}
	s.status(request, "idle")
}

func (s *server) answer(request *wire.Request, content object) {
	s.status(request, "busy")
	s.reply(s.shell, request, content)
	s.status(request, "idle")
}

// query gives the reply to a request that changes nothing, or nil if it takes none.
func (s *server) query(kind string, args arguments) object {
	switch kind {
	case "complete_request":
		return s.complete(args.Code, byteOffset(args.Code, args.Cursor))
	case "inspect_request":
		data := object{}
		if help := s.engine.Help(args.Code, byteOffset(args.Code, args.Cursor)); help != "" {
			data["text/plain"] = help
		}
		return object{"found": len(data) > 0, "data": data, "metadata": object{}}
	case "is_complete_request":
		state, depth := engine.Completeness(args.Code)
		if state == engine.Incomplete {
			return object{"status": state, "indent": strings.Repeat("\t", depth)}
		}
		return object{"status": state}
	case "history_request":
		return object{"history": args.find(s.history)}
	case "comm_info_request":
		return object{"comms": s.models.info(args.Target)}
	}
	return nil
}

func (s *server) complete(code string, cursor int) object {
	start, candidates := s.engine.Complete(code, cursor)
	from, to := utf8.RuneCountInString(code[:start]), utf8.RuneCountInString(code[:cursor])
	matches, details := []string{}, []object{}
	for _, c := range candidates {
		matches = append(matches, c.Text)
		details = append(details, object{"start": from, "end": to, "text": c.Text, "type": c.Kind, "signature": c.Type})
	}
	return object{
		"matches": matches, "cursor_start": from, "cursor_end": to,
		"metadata": object{"_jupyter_types_experimental": details},
	}
}

// byteOffset converts a cursor position, which counts code points.
func byteOffset(code string, cursor int) int {
	for offset := range code {
		if cursor <= 0 {
			return offset
		}
		cursor--
	}
	return len(code)
}

func kernelInfo() object {
	return object{
		"protocol_version":       wire.ProtocolVersion,
		"implementation":         "edgewise",
		"implementation_version": version.Number,
		"banner":                 engine.Banner,
		"help_links":             []object{{"text": "Go standard library", "url": "https://pkg.go.dev/std"}},
		"language_info": object{
			"name":            "go",
			"version":         strings.TrimPrefix(runtime.Version(), "go"),
			"mimetype":        "text/x-go",
			"file_extension":  ".go",
			"pygments_lexer":  "go",
			"codemirror_mode": "go",
		},
	}
}
