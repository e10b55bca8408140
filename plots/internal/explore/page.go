package explore

import (
	"encoding/json"
	"fmt"
	"html"
	"io"
	"strconv"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// WritePage writes the view, as it is now, as a document that needs neither a kernel
// nor a network. still is the HTML for a browser that cannot draw it. The note
// says what the page leaves out, if anything.
func (v *View) WritePage(w io.Writer, still string) (note string, err error) {
	s, _ := v.adopt(nil)
	saved, note, err := v.saved(s)
	if err != nil {
		return "", err
	}
	var buffers [][]byte
	reply := pack(saved, &buffers)
	data, err := json.Marshal(object{"reply": reply, "buffers": buffers}) // escapes <, so no text can end the script
	if err != nil {
		return "", err
	}
	_, err = fmt.Fprintf(w, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<link rel="icon" href="data:,">
<title>%s</title>
<style>%s</style>
</head>
<body class="ew-page">
<div id="still">%s</div>
<script id="data" type="application/json">%s</script>
<script type="module">%s</script>
</body>
</html>
`, html.EscapeString(v.Title), files("style.css"), still, data, script("saved.js"))
	return note, err
}

// saved is the data of a page: the largest vertices, and edges between them.
// If that is not all, it also has the density of the whole graph.
func (v *View) saved(s state) (saved object, note string, err error) {
	ids := v.orders[s.Size]()
	ids = ids[:min(len(ids), v.limits.savedVertices)]
	ends, slots := v.savedEdges(ids)
	saved = object{"start": v.start(s), "ends": ends, "points": v.points(s, ids, len(ids)), "terms": pick(v.terms(), ids), "keys": v.keys(ids)}
	if s.isolated != nil {
		saved["isolated"] = pick(s.isolated, ids)
	}
	if v.Graph.Weighted() {
		saved["weights"] = pick(v.Graph.Weights(), slots)
	}
	columns := object{strconv.Itoa(None): v.savedColumn(None, ids, slots)}
	for i := range v.Attributes {
		columns[strconv.Itoa(i)] = v.savedColumn(i, ids, slots)
	}
	saved["columns"] = columns
	if len(ids) == len(v.at) && len(slots) == v.Graph.NumEdges() {
		return saved, "", nil
	}
	note = fmt.Sprintf("%s of %s and %s of %s", phrase.Int(len(ids)), phrase.Count(len(v.at), "vertex"), phrase.Int(len(slots)), phrase.Count(v.Graph.NumEdges(), "edge"))
	saved["part"] = note
	const margin = 0.02
	whole := state{settings: settings{Color: s.Color}}
	c := camera{Box: box{v.box[0] - margin, v.box[1] - margin, v.box[2] + margin, v.box[3] + margin}, Ratio: 1.5}
	c.Width, c.Height = int(v.limits.savedSide/2*(c.Box[2]-c.Box[0])), int(v.limits.savedSide/2*(c.Box[3]-c.Box[1]))
	f := v.filter(whole)
	picture, err := v.backdrop(whole, c, layers{filter: f, inView: f.shown, vertices: len(ids) < len(v.at), edgeShare: 1})
	saved["density"] = object{"png": picture, "box": c.Box}
	return saved, "the saved page can search and filter " + note + ", and shows the whole graph as density", err
}

// savedEdges lists the edges between some vertices, or an even sample of them, by places in ids.
func (v *View) savedEdges(ids []uint32) (ends []uint32, slots []int) {
	f, places := filter{shown: make([]bool, len(v.at))}, make([]uint32, len(v.at))
	for i, u := range ids {
		f.shown[u], places[u] = true, uint32(i)
	}
	edges, _ := v.countEdges(f, f.shown)
	share := float64(v.limits.savedEdges) / float64(edges)
	v.eachEdge(f, 0, len(v.at), func(u, w, slot int) {
		if sampled(slot, share) {
			ends, slots = append(ends, places[u], places[w]), append(slots, slot)
		}
	})
	return ends, slots
}

func (v *View) savedColumn(i int, ids []uint32, slots []int) object {
	column := object{}
	if classes := v.classes[i]; classes != nil {
		column["look"], column["classes"] = v.look(settings{Color: i, Size: None}), pick(classes().Of, ids)
	}
	if i == None {
		return column
	}
	switch a := v.Attributes[i]; {
	case a.Edges:
		column["spread"], column["numbers"] = v.spreads[i](), pick(a.Numbers(), slots)
		return column
	case a.Numbers != nil:
		column["spread"], column["numbers"] = v.spreads[i](), pick(a.Numbers(), ids)
	}
	texts := make([]string, len(ids))
	for place, u := range ids {
		texts[place] = v.Attributes[i].Text(int(u))
	}
	column["texts"] = texts
	return column
}
