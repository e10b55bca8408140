package machine

// On the fast path, a function that has no part in defer and recover is called
// directly, without Frame.Run. Its frame is its caller's Callee, which is how a
// failure finds it.

// callCost is about the stack that yaegi takes for a call. Charging it for a
// direct one gives both paths one limit on recursion.
const callCost = 2000

// Descend starts the call of f.Callee, whose frame has the given size. If it
// reports false, Admit must follow. The two are apart so that this is inlined.
func (f *Frame) Descend(size uintptr) bool {
	callee := f.Callee
	callee.Depth = f.Below(size)
	return callee.run == f.run && !*f.Stopped && callee.Depth <= deepestStack
}

// Admit lets the call begin, unless the run has been stopped or is too deep.
func (f *Frame) Admit() {
	f.Callee.run, f.Callee.Stopped = f.run, f.Stopped
	f.Callee.admit()
}

// Below is the Depth of a frame of the given size that f calls.
func (f *Frame) Below(size uintptr) uintptr { return f.Depth + callCost + size }

// Poll leaves the goroutine if the frame's run has been stopped.
func (f *Frame) Poll() {
	if *f.Stopped {
		Poll()
	}
}

// traceCallees adds the direct calls that a failure has ended. The frames of
// calls that returned before are at site 0, which is no place.
func (f *Frame) traceCallees(failure *Failure) {
	var steps []Step
	for callee := f.Callee; callee != nil; callee = callee.Callee {
		if callee.Site != 0 {
			steps = append(steps, Step{callee.Code.Name, callee.Code.Places[callee.Site]})
		}
	}
	f.Callee = nil
	for i := len(steps) - 1; i >= 0; i-- {
		failure.passes(steps[i])
	}
}
