package algo

// vertexHeap is a 4-ary heap of vertices, lowest key first. To lower a key,
// push the vertex again, and skip the stale entry when it comes out.
type vertexHeap []keyedVertex

type keyedVertex struct {
	key    float64
	vertex uint32
}

func (h *vertexHeap) push(key float64, vertex uint32) {
	s := append(*h, keyedVertex{})
	i := len(s) - 1
	for ; i > 0 && s[(i-1)/4].key > key; i = (i - 1) / 4 {
		s[i] = s[(i-1)/4]
	}
	s[i] = keyedVertex{key, vertex}
	*h = s
}

func (h *vertexHeap) pop() (key float64, vertex uint32) {
	s := *h
	top, last := s[0], s[len(s)-1]
	s = s[:len(s)-1]
	*h = s
	i := 0
	for child := 1; child < len(s); child = 4*i + 1 {
		least := child
		for c := child + 1; c < min(child+4, len(s)); c++ {
			least += (c - least) * oneIf(s[c].key < s[least].key)
		}
		if s[least].key >= last.key {
			break
		}
		s[i], i = s[least], least
	}
	if i < len(s) {
		s[i] = last
	}
	return top.key, top.vertex
}
