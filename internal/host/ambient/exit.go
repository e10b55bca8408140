package ambient

import "sync"

var exits sync.Map // its keys are the *func() to call

// AtExit has [Exit] call release, unless cancel is called first. It is for what
// would outlive the process, such as tables on a cluster.
func AtExit(release func()) (cancel func()) {
	exits.Store(&release, nil)
	return func() { exits.Delete(&release) }
}

// Exit is called by a host before its process ends.
func Exit() {
	var releasing sync.WaitGroup
	for release := range exits.Range {
		if _, found := exits.LoadAndDelete(release); found {
			releasing.Go(*release.(*func()))
		}
	}
	releasing.Wait()
}
