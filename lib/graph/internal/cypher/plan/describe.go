package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
)

func (b *builder) describe(v *vertex) string {
	var labels []string
	for partition, marked := range v.partitions {
		if marked {
			labels = append(labels, b.c.Graph.Labels[partition])
		}
	}
	return "(" + strings.TrimSuffix(v.name+":"+strings.Join(labels, "|"), ":") + ")"
}

func (b *builder) describeLink(l *link, from *vertex) string {
	inside, separator := l.Name.Text, ":"
	for _, code := range l.codes {
		inside, separator = inside+separator+l.types.Names[code], "|"
	}
	if l.Long {
		inside += strings.TrimSuffix(fmt.Sprintf("*%d..%d", l.Min, l.Max), fmt.Sprint(syntax.Unbounded))
	}
	if inside != "" {
		inside = "[" + inside + "]"
	}
	to := l.other(from)
	arrow := map[syntax.Direction]string{syntax.Out: "-%s->", syntax.In: "<-%s-", syntax.Both: "-%s-"}[l.towards(to)]
	text := "(" + from.name + ")" + fmt.Sprintf(arrow, inside) + b.describe(to)
	if l.tests != nil {
		text += ", testing each step"
	}
	if b.narrowed[narrowing{l, from}] != nil {
		var texts []string
		for _, c := range slices.Concat(l.own, to.own) {
			texts = append(texts, c.text)
		}
		text += " filtered beforehand by " + strings.Join(texts, " AND ")
	}
	return text
}

func (b *builder) describeBounds(v *vertex, bound set) (text string) {
	bounds := b.bounds(v, bound)
	for _, slot := range bounds.Above {
		text += ", after " + b.vertexIn(slot).name
	}
	for _, slot := range bounds.Below {
		text += ", before " + b.vertexIn(slot).name
	}
	return text
}
