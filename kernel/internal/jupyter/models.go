package jupyter

import (
	"crypto/rand"
	"maps"
	"slices"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/host/widget"
)

// model is an open comm, and the state that it shares with the front end.
type model struct {
	id, target string
	// owner is the cell or the control whose output shows the model.
	owner   string
	state   object
	widget  *widget.Widget
	control *control
}

// newModel makes a model of one of the front end's classes, such as "VBox".
func newModel(owner, module, version, class string, state object) *model {
	for role, name := range map[string]string{"_model": class + "Model", "_view": class + "View"} {
		state[role+"_module"], state[role+"_module_version"], state[role+"_name"] = module, version, name
	}
	return &model{id: rand.Text(), target: modelTarget, owner: owner, state: state}
}

// models are the open comms. Its lock also guards their states.
type models struct {
	mu   sync.Mutex
	open []*model
	due  []*model // controls whose functions are to be called
}

func (ms *models) add(m *model) {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	ms.open = append(ms.open, m)
}

func (ms *models) find(id string) *model {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	if i := slices.IndexFunc(ms.open, func(m *model) bool { return m.id == id }); i >= 0 {
		return ms.open[i]
	}
	return nil
}

// set changes a model's state, and returns a copy of all of it.
func (ms *models) set(m *model, changes object) object {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	maps.Copy(m.state, changes)
	return maps.Clone(m.state)
}

// forget drops a model, and returns those that go with it.
func (ms *models) forget(id string) []*model {
	ms.mu.Lock()
	ms.open = slices.DeleteFunc(ms.open, func(m *model) bool { return m.id == id })
	ms.mu.Unlock()
	return ms.release(id)
}

// release drops the models of some owners, and those that they own in turn, and returns them.
func (ms *models) release(owners ...string) (released []*model) {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	ms.open = slices.DeleteFunc(ms.open, func(m *model) bool { // an owner comes before what it owns
		owned := m.owner != "" && slices.Contains(owners, m.owner)
		if owned {
			owners, released = append(owners, m.id), append(released, m)
		}
		return owned
	})
	return released
}

func (ms *models) schedule(m *model) {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	ms.due = append(ms.due, m)
}

func (ms *models) takeDue() (due []*model) {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	due, ms.due = ms.due, nil
	return due
}

// info lists the comms of a target, or all of them.
func (ms *models) info(target string) object {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	comms := object{}
	for _, m := range ms.open {
		if target == "" || target == m.target {
			comms[m.id] = object{"target_name": m.target}
		}
	}
	return comms
}

func (ms *models) states() object {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	states := object{}
	for _, m := range ms.open {
		if m.target == modelTarget {
			states[m.id] = object{
				"model_name": m.state["_model_name"], "model_module": m.state["_model_module"],
				"model_module_version": m.state["_model_module_version"], "state": maps.Clone(m.state),
			}
		}
	}
	return states
}
