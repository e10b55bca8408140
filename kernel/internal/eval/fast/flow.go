package fast

import (
	"go/ast"
	"go/token"
	"slices"
)

// block is steps without a jump between them. It goes on to taken if it has a
// test that holds, and otherwise to next. A nil block is the return.
type block struct {
	steps       []Step
	test        test
	taken, next *block
}

func (b *block) run(f pointer) {
	for b != nil {
		for _, step := range b.steps {
			step(f)
		}
		if b.test != nil && b.test(f) {
			b = b.taken
		} else {
			b = b.next
		}
	}
}

func (c *compiler) newBlock() *block {
	c.blocks = append(c.blocks, new(block))
	return c.blocks[len(c.blocks)-1]
}

func (c *compiler) labelled(name string) *block {
	if c.labels[name] == nil {
		c.labels[name] = c.newBlock()
	}
	return c.labels[name]
}

func (c *compiler) emit(step Step) { c.current.steps = append(c.current.steps, step) }

// leave ends the current block with a jump, and starts on another.
func (c *compiler) leave(to, following *block) { c.current.next, c.current = to, following }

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
		c.leave(c.labelled(s.Label.Name), c.newBlock())
	case *ast.ReturnStmt:
		if s.Results != nil {
			decline("a return with values")
		}
		c.leave(nil, c.newBlock())
	case *ast.IfStmt:
		if s.Init != nil || s.Else != nil {
			decline("an if with more than a condition")
		}
		then, after := c.newBlock(), c.newBlock()
		c.branch(s.Cond, then)
		c.leave(after, then)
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

// branch jumps if the condition holds.
func (c *compiler) branch(condition ast.Expr, to *block) {
	holds := c.outOfRange(condition)
	if either, ok := condition.(*ast.BinaryExpr); ok && holds == nil && either.Op == token.LOR {
		c.branch(either.X, to)
		c.branch(either.Y, to)
		return
	}
	if holds == nil {
		holds = c.condition(condition)
	}
	c.current.test, c.current.taken = holds, to
	following := c.newBlock()
	c.leave(following, following)
}

// shortenJumps passes over empty blocks, and copies short ones into those that
// always lead to them.
func (c *compiler) shortenJumps() {
	const rounds, short = 8, 4 // bounds, since blocks may form a cycle
	for _, b := range c.blocks {
		for range rounds {
			if next := b.next; b.test == nil && next != nil && len(next.steps) <= short {
				*b = block{slices.Concat(b.steps, next.steps), next.test, next.taken, next.next}
			}
		}
	}
	for _, b := range c.blocks {
		for _, to := range []**block{&b.taken, &b.next} {
			if *to != nil && (*to).test == nil && len((*to).steps) == 0 {
				*to = (*to).next
			}
		}
	}
}
