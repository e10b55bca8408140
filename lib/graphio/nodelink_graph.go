package graphio

import (
	"slices"
	"strconv"
)

// nodeLinks is the lists of a JSON graph, whose ends are yet to be matched with its nodes.
type nodeLinks struct {
	*document
	nodes, links []jsonItem
	adjacency    [][]jsonItem // the neighbors of each node, in NetworkX's other form
}

// link is an edge whose ends are plain values.
type link struct {
	jsonItem
	ends [2]any
}

// firstField returns the first of names that the first item has, or "".
func firstField(items []jsonItem, names ...string) string {
	for _, name := range names {
		if len(items) > 0 && items[0].get(name) != nil {
			return name
		}
	}
	return ""
}

func (g *nodeLinks) take(item *jsonItem, what, name string) any {
	value := takePair(&item.pairs, name)
	if value == nil {
		g.failAt(item.offset, "%s has no %q", what, name)
	}
	return value
}

func (g *nodeLinks) fillDocument() {
	idField := firstField(g.nodes, "id", "key")
	links := g.plainLinks(idField)
	anyEnd := func(is func(end any) bool) bool {
		return slices.ContainsFunc(links, func(l link) bool { return is(l.ends[0]) || is(l.ends[1]) })
	}
	areNumbers := !anyEnd(func(end any) bool { _, isNumber := end.(int64); return !isNumber })
	arePositions := len(links) > 0 && !anyEnd(func(end any) bool { return g.position(end) < 0 })
	if idField == "" && (!arePositions || !areNumbers) {
		idField = firstField(g.nodes, "name")
	}
	g.declareNodes(idField)

	// D3 and old NetworkX give nodes an id, and still link them by position.
	isID := func(end any) bool { _, ok := g.byKey[formatValue(end)]; return ok }
	byPosition := arePositions && anyEnd(func(end any) bool { return !isID(end) }) && (areNumbers || !anyEnd(isID))
	if byPosition {
		g.note("the links name nodes by numbers that are not their ids, so these are read as positions in the list of nodes, from 0")
	}
	for _, l := range links {
		if byPosition {
			g.addLink(l.jsonItem, uint32(g.position(l.ends[0])), uint32(g.position(l.ends[1])))
		} else {
			g.addLink(l.jsonItem, g.mention(l.offset, formatValue(l.ends[0])), g.mention(l.offset, formatValue(l.ends[1])))
		}
	}
	g.addAdjacency()
}

// position returns the place in the list of nodes that an end may mean, or -1.
func (g *nodeLinks) position(end any) int {
	if text, isText := end.(string); isText {
		if n, ok := asInt(untyped(text)); ok {
			end = n
		}
	}
	if n, ok := end.(int64); ok && 0 <= n && n < int64(len(g.nodes)) {
		return int(n)
	}
	return -1
}

func (g *nodeLinks) declareNodes(idField string) {
	for i, node := range g.nodes {
		key := strconv.Itoa(i)
		if idField != "" {
			key = formatValue(g.take(&node, "a node", idField))
		}
		g.vertexAttrs.set(g.source, node.offset, g.declare(node.offset, key), node.pairs...)
	}
	if len(g.nodes) > 0 && idField == "" {
		g.note("the nodes have no id, so the vertices go by their position in the list, from 0")
	}
}

// plainLinks makes a link for each pair of the vertices that two ends stand for.
func (g *nodeLinks) plainLinks(idField string) []link {
	from, to := "source", "target"
	if firstField(g.links, "source", "from") == "from" {
		from, to = "from", "to"
	}
	nestedIDs := map[any]bool{} // NetworkX writes a tuple as a list
	for _, node := range g.nodes {
		if id, ok := node.get(idField).(jsonText); ok {
			nestedIDs[id] = true
		}
	}
	links := make([]link, 0, len(g.links))
	for _, item := range g.links {
		sources := g.vertices(item.offset, g.take(&item, "a link", from), idField, nestedIDs)
		targets := g.vertices(item.offset, g.take(&item, "a link", to), idField, nestedIDs)
		if count := len(sources) * len(targets); count != 1 {
			g.reserve(item.offset, "its links", len(links)+count, 128*(1+len(item.pairs)))
			g.note("some links have a list as an end, and give an edge for each of its members")
			if count == 0 {
				g.setAside("links with an empty list as an end")
			}
		}
		for _, u := range sources {
			for _, v := range targets {
				links = append(links, link{item, [2]any{u, v}})
			}
		}
	}
	return links
}

// vertices returns the ids or positions that an end stands for. An object is a
// copy of the node, as D3's layouts leave it.
func (g *nodeLinks) vertices(offset int, end any, idField string, nestedIDs map[any]bool) []any {
	text, isNested := end.(jsonText)
	if !isNested || nestedIDs[end] {
		return []any{end}
	}
	members := []any{end}
	if text[0] == '[' {
		members = g.within(text).elements()
	}
	for i, member := range members {
		if text, isNested = member.(jsonText); isNested && !nestedIDs[member] {
			var node jsonItem
			if text[0] == '{' {
				node = g.within(text).readItem("an end")
			}
			members[i] = node.get(firstField([]jsonItem{node}, idField, "id", "key", "index", "name"))
			if idField != "" && node.get(idField) == nil { // what it has may be another node's id
				members[i] = g.idAt(node.get("index"), idField)
			}
		}
		if members[i] == nil {
			g.failAt(offset, "a link has the end %s, which names no node", clip(formatValue(end)))
		}
	}
	return members
}

func (g *nodeLinks) idAt(position any, idField string) any {
	if at := g.position(position); at >= 0 {
		return g.nodes[at].get(idField)
	}
	return nil
}

func (g *nodeLinks) addLink(item jsonItem, u, v uint32) {
	row := g.addEdge(item.offset, u, v)
	for _, p := range item.pairs {
		if p == (pair{"undirected", true}) {
			g.setDirection(row, false)
		} else {
			g.edgeAttrs.set(g.source, item.offset, row, p)
		}
	}
}

// addAdjacency keeps one of the two entries that an undirected edge has.
func (g *nodeLinks) addAdjacency() {
	if g.adjacency != nil && len(g.adjacency) != len(g.nodes) {
		g.failAt(0, `"adjacency" has %d lists, for %d nodes`, len(g.adjacency), len(g.nodes))
	}
	awaited := map[[2]uint32]int{}
	for row, neighbors := range g.adjacency {
		for _, item := range neighbors {
			u, v := uint32(row), g.mention(item.offset, formatValue(g.take(&item, "a neighbor", "id")))
			if awaited[[2]uint32{u, v}] > 0 {
				awaited[[2]uint32{u, v}]--
				continue
			}
			if g.addLink(item, u, v); !g.directed && u != v {
				awaited[[2]uint32{v, u}]++
			}
		}
	}
}
