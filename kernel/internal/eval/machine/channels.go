package machine

import "reflect"

// Select waits as a select statement does, or until the run is stopped.
func Select(cases []reflect.SelectCase) (chosen int, value reflect.Value, ok bool) {
	r := Current()
	chosen, value, ok = reflect.Select(append(cases, reflect.SelectCase{Dir: reflect.SelectRecv, Chan: reflect.ValueOf(r.context.Done())}))
	if chosen == len(cases) {
		r.halt()
	}
	return chosen, value, ok
}

// Send is the send statement.
func Send(channel, value reflect.Value) {
	if !channel.TrySend(value) {
		Select([]reflect.SelectCase{{Dir: reflect.SelectSend, Chan: channel, Send: value}})
	}
}

// Receive is the receive operation.
func Receive(channel reflect.Value) (reflect.Value, bool) {
	value, ok := channel.TryRecv()
	if !value.IsValid() {
		_, value, ok = Select([]reflect.SelectCase{{Dir: reflect.SelectRecv, Chan: channel}})
	}
	return value, ok
}

// await makes a call that may wait on object for ever. If the run is stopped first, undo
// follows the call whenever it does return.
func await(object any, call, undo func()) {
	r, done, ended := Current(), make(chan any), make(chan struct{})
	go func() {
		defer close(ended)
		defer func() {
			panicked := recover()
			select {
			case done <- panicked:
			case <-r.context.Done():
				if panicked == nil {
					undo()
				}
			}
		}()
		call()
	}()
	select {
	case panicked := <-done:
		if panicked != nil {
			panic(panicked)
		}
	case <-r.context.Done():
		abandon(object, ended)
		r.halt()
	}
}
