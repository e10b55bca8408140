package jupyter

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/edgewise-graph/edgewise/kernel/internal/wire"
)

// The two kinds of comm in Jupyter's widget protocol: one for each model, and
// one on which a page that has just loaded asks for all the models.
const (
	modelTarget   = "jupyter.widget"
	controlTarget = "jupyter.widget.control"
)

// commMessage has the fields of comm_open, comm_msg and comm_close.
type commMessage struct {
	ID     string `json:"comm_id"`
	Target string `json:"target_name"`
	Data   struct {
		Method  string                     `json:"method"`
		State   map[string]json.RawMessage `json:"state"`
		Content struct {
			ID      json.RawMessage `json:"id"`
			Request json.RawMessage `json:"request"`
			// Slow lets later requests overtake this one.
			Slow bool `json:"slow"`
		} `json:"content"`
	} `json:"data"`
}

// parseComm keeps the fields that it can read, since the data of a foreign comm may have any shape.
func parseComm(request *wire.Request) (message commMessage) {
	_ = json.Unmarshal(request.Content, &message)
	return message
}

// receiveComm handles the comm messages that run none of the user's code, and
// reports whether request is one. They do not wait for the running cell, so a
// view stays alive through it. Unless slow, they are handled before the client's
// next request is read, so a cell sees the selection that was made before it.
func (s *server) receiveComm(request *wire.Request) bool {
	if request.Type != "comm_open" && request.Type != "comm_msg" && request.Type != "comm_close" {
		return false
	}
	message := parseComm(request)
	if request.Type == "comm_msg" && message.Data.Method == "update" {
		return false
	}
	if message.Data.Content.Slow {
		go s.handleComm(request, message)
	} else {
		s.handleComm(request, message)
	}
	return true
}

func (s *server) handleComm(request *wire.Request, message commMessage) {
	s.status(request, "busy")
	switch {
	case request.Type == "comm_close":
		s.closeModels(request, s.models.forget(message.ID))
	case request.Type == "comm_msg":
		s.answerComm(request, message)
	case message.Target == controlTarget:
		s.models.add(&model{id: message.ID, target: controlTarget})
	default:
		s.publish(request, "comm_close", object{"comm_id": message.ID, "data": object{}})
	}
	s.status(request, "idle")
	s.stillBusy()
}

func (s *server) answerComm(request *wire.Request, message commMessage) {
	m := s.models.find(message.ID)
	switch method := message.Data.Method; {
	case m == nil:
	case m.target == controlTarget && method == "request_states":
		s.sendComm(request, m, object{"method": "update_states", "states": s.models.states(), "buffer_paths": []any{}})
	case m.target == modelTarget && method == "request_state":
		s.sendState(request, m, "update", s.models.set(m, nil))
	case method == "custom" && m.widget != nil && m.widget.Answer != nil:
		content := object{"id": message.Data.Content.ID}
		reply, buffers, err := answerOf(m, message.Data.Content.Request)
		if content["reply"] = reply; err != nil {
			content["error"] = err.Error()
		}
		s.sendComm(request, m, object{"method": "custom", "content": content}, buffers...)
	}
}

func answerOf(m *model, request json.RawMessage) (reply json.RawMessage, buffers [][]byte, err error) {
	defer func() {
		if r := recover(); r != nil {
			reply, buffers, err = nil, nil, fmt.Errorf("a fault in Edgewise stopped this request: %v", r)
		}
	}()
	answer, buffers, err := m.widget.Answer(request)
	if err == nil {
		reply, err = json.Marshal(answer)
	}
	return reply, buffers, err
}

// update takes a change that the user made to a model, in turn with cells.
func (s *server) update(ctx context.Context, request *wire.Request) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.setRunning(request, cancel)
	s.status(request, "busy")
	message := parseComm(request)
	if m, value := s.models.find(message.ID), message.Data.State["value"]; m != nil && m.control != nil && value != nil {
		s.choose(request, m, value)
		s.runControls(ctx, request)
	}
	s.setRunning(nil, nil)
	s.status(request, "idle")
}

func (s *server) sendComm(parent *wire.Request, m *model, data object, buffers ...[]byte) {
	s.iopub.Publish(append(s.codec.Broadcast(parent, "comm_msg", object{"comm_id": m.id, "data": data}), buffers...))
}

func (s *server) sendState(parent *wire.Request, m *model, method string, state object) {
	s.sendComm(parent, m, object{"method": method, "state": state, "buffer_paths": []any{}})
}

func (s *server) setState(parent *wire.Request, m *model, changes object) {
	s.models.set(m, changes)
	s.sendState(parent, m, "update", changes)
}

func (s *server) openModel(parent *wire.Request, m *model) {
	content := object{"comm_id": m.id, "target_name": modelTarget, "data": object{"state": m.state, "buffer_paths": []any{}}}
	frames := s.codec.BroadcastWith(parent, "comm_open", content, object{"version": "2.1.0"})
	s.models.add(m)
	s.iopub.Publish(frames)
}

func (s *server) closeModels(parent *wire.Request, closed []*model) {
	for _, m := range closed {
		s.publish(parent, "comm_close", object{"comm_id": m.id, "data": object{}})
	}
}
