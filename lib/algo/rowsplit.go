// Why it is fast: once communities have formed, most edges stay inside one. A
// first pass without branches sets aside those that matter, with all its reads
// of labels in flight at once, and often shows that nothing more is needed.

package algo

import (
	"math"
	"slices"
)

// rowSplit holds some edges of one vertex: a label for each, and its weight,
// which is above 0.
type rowSplit struct {
	labels  []uint32
	weights []float64
	// ones counts the leading weights that are known to be 1.
	ones int
}

// prepare makes room for the row of u, and returns it with its weights. If there
// are none, the weights set aside are 1 already.
func (s *rowSplit) prepare(l *layout, u uint32) (row []uint32, weights []float64) {
	lo, hi := l.offsets[u], l.offsets[u+1]
	if hi-lo > len(s.weights) {
		*s = rowSplit{labels: make([]uint32, 2*(hi-lo)), weights: make([]float64, 2*(hi-lo))}
	}
	if l.weights != nil {
		s.ones = 0
		return l.targets[lo:hi], l.weights[lo:hi]
	}
	for ; s.ones < hi-lo; s.ones++ {
		s.weights[s.ones] = 1
	}
	return l.targets[lo:hi], nil
}

// keepAll sets aside any labels, each with the same weight.
func (s *rowSplit) keepAll(labels []uint32, weight float64) {
	s.labels, s.weights, s.ones = append(s.labels[:0], labels...), slices.Grow(s.weights[:0], len(labels))[:len(labels)], 0
	fill(s.weights, weight)
}

// keepLeaving sets aside the edges from u to labels other than its own. It
// returns the weight of those that stay, but for loops, and of those that leave.
func (s *rowSplit) keepLeaving(l *layout, u uint32, labelOf []uint32) (staying, leaving float64) {
	row, weights := s.prepare(l, u)
	labels, own, count := s.labels[:len(row)], labelOf[u], 0
	if weights == nil {
		loops := 0
		for _, v := range row {
			label := labelOf[v]
			labels[count] = label
			count += oneIf(label != own)
			loops += oneIf(v == u)
		}
		s.labels = labels[:count]
		return float64(len(row) - count - loops), float64(count)
	}
	kept := s.weights[:len(row)]
	for i, weight := range weights[:len(row)] {
		if v := row[i]; v != u && weight > 0 {
			label := labelOf[v]
			labels[count], kept[count] = label, weight
			leaves := oneIf(label != own)
			part := math.Float64frombits(math.Float64bits(weight) & -uint64(leaves))
			count, leaving, staying = count+leaves, leaving+part, staying+(weight-part)
		}
	}
	s.labels = labels[:count]
	return staying, leaving
}

// keepStaying sets aside the edges from u to others of its own label, with the
// neighbor itself in place of a label. It returns their weight.
func (s *rowSplit) keepStaying(l *layout, u uint32, labelOf []uint32) float64 {
	row, weights := s.prepare(l, u)
	neighbors, own, count := s.labels[:len(row)], labelOf[u], 0
	if weights == nil {
		for _, v := range row {
			if v != u {
				neighbors[count] = v
				count += oneIf(labelOf[v] == own)
			}
		}
		s.labels = neighbors[:count]
		return float64(count)
	}
	kept := s.weights[:len(row)]
	for i, weight := range weights[:len(row)] {
		if v := row[i]; v != u && weight > 0 {
			neighbors[count], kept[count] = v, weight
			count += oneIf(labelOf[v] == own)
		}
	}
	s.labels = neighbors[:count]
	return total(kept[:count])
}
