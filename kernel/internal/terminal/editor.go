package terminal

import (
	"errors"
	"strings"

	"github.com/peterh/liner"

	"github.com/edgewise-graph/edgewise/internal/render/secret"
	"github.com/edgewise-graph/edgewise/kernel/internal/engine"
)

const (
	firstPrompt = "go> "
	nextPrompt  = "... "
	indent      = "    "
)

// editor reads lines with editing, history and completion.
type editor struct {
	line    *liner.State
	engine  *engine.Engine
	history history
	before  string // the earlier lines of the cell being typed

	// The terminal's modes outside and inside the editor.
	plain, editing liner.ModeApplier
}

func newEditor(e *engine.Engine) *editor {
	ed := &editor{engine: e, history: userHistory()}
	ed.plain, _ = liner.TerminalMode()
	ed.line = liner.NewLiner()
	ed.editing, _ = liner.TerminalMode()
	ed.line.SetCtrlCAborts(true)
	ed.line.SetMultiLineMode(true)
	ed.line.SetTabCompletionStyle(liner.TabPrints)
	ed.line.SetWordCompleter(ed.complete)
	for _, line := range ed.history.load() {
		ed.line.AppendHistory(line)
	}
	return ed
}

func (ed *editor) close() { _ = ed.line.Close() }

func (ed *editor) readLine(before string) (string, error) {
	ed.before = before
	prompt := firstPrompt
	if before != "" {
		prompt = nextPrompt
	}
	apply(ed.editing)
	line, err := ed.line.Prompt(prompt)
	if errors.Is(err, liner.ErrPromptAborted) {
		return "", errAbandoned
	}
	return line, err
}

// release gives the terminal back, for a cell and its commands to use.
func (ed *editor) release() { apply(ed.plain) }

func apply(mode liner.ModeApplier) {
	if mode != nil {
		_ = mode.ApplyMode()
	}
}

func (ed *editor) remember(code string) {
	for _, line := range historyLines(code) {
		ed.line.AppendHistory(line)
	}
	ed.history.add(historyLines(secret.Hide(code)))
}

func (ed *editor) complete(line string, position int) (head string, completions []string, tail string) {
	runes := []rune(line)
	head, tail = string(runes[:position]), string(runes[position:])
	// Pasted code is indented and aligned with tabs.
	if strings.TrimSpace(head) == "" || strings.HasSuffix(head, indent) {
		return head, []string{indent}, tail
	}
	start, candidates := ed.engine.Complete(ed.before+line, len(ed.before)+len(head))
	if start < len(ed.before) {
		return head, nil, tail
	}
	for _, c := range candidates {
		completions = append(completions, c.Text)
	}
	return head[:start-len(ed.before)], completions, tail
}
