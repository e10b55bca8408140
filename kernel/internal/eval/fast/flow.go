package fast

import (
	"go/ast"
	"go/token"
	"unsafe"
)

// label returns an instruction that only leads on to the next.
func (c *compiler) label() *instruction {
	c.instructions = append(c.instructions, new(instruction))
	return c.instructions[len(c.instructions)-1]
}

func (c *compiler) labelled(name string) *instruction {
	if c.labels[name] == nil {
		c.labels[name] = c.label()
	}
	return c.labels[name]
}

// add fills in the current instruction, and starts on the one after it.
func (c *compiler) add(i instruction) {
	i.next = c.label()
	*c.current, c.current = i, i.next
}

func (c *compiler) emit(step Step) { c.add(instruction{kind: callStep, step: step}) }

// leave jumps to one label, and goes on writing at another.
func (c *compiler) leave(to, following *instruction) { c.current.next, c.current = to, following }

func (c *compiler) statements(list []ast.Stmt) {
	for _, s := range list {
		c.statement(s)
	}
}

func (c *compiler) statement(s ast.Stmt) {
	c.releaseScratch()
	switch s := s.(type) {
	case *ast.EmptyStmt:
	case *ast.LabeledStmt:
		c.leave(c.labelled(s.Label.Name), c.labelled(s.Label.Name))
		c.statement(s.Stmt)
	case *ast.BranchStmt:
		if s.Tok != token.GOTO {
			decline("%s", s.Tok)
		}
		c.leave(c.labelled(s.Label.Name), c.label())
	case *ast.ReturnStmt:
		if s.Results != nil {
			decline("a return with values")
		}
		c.add(instruction{kind: finish})
	case *ast.IfStmt:
		if s.Init != nil || s.Else != nil {
			decline("an if with more than a condition")
		}
		then, after := c.label(), c.label()
		c.branch(s.Cond, then, after)
		c.current = then
		c.statements(s.Body.List)
		c.leave(after, after)
	case *ast.ExprStmt:
		c.call(s.X, nil)
	case *ast.AssignStmt:
		if s.Tok != token.ASSIGN || len(s.Rhs) != 1 {
			decline("this assignment")
		}
		c.assignment(s.Lhs, s.Rhs[0])
	default:
		decline("%T", s)
	}
}

// skipJumps leads each instruction straight to the next that does something.
// Every loop polls, so jumps alone form no cycle.
func (c *compiler) skipJumps() {
	for _, i := range c.instructions {
		for _, to := range []**instruction{&i.next, &i.taken} {
			for *to != nil && (*to).kind == jump {
				*to = (*to).next
			}
		}
	}
}

// joinSites makes one instruction of f.Site = n and the step after it.
func (c *compiler) joinSites() {
	site := ref{offset: unsafe.Offsetof(frame{}.Site)}
	for _, i := range c.instructions {
		if i.kind == moveWord && i.to == site && i.next.kind == callStep {
			*i = instruction{kind: callStepAt, a: i.a, step: i.next.step, next: i.next.next}
		}
	}
}
