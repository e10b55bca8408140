package grb

func fusedSpread[N number, I Index, A adder, M multiplier](in *spread[N, I], u *store[N, I], lo, hi int, touched []I) []I {
	sums, states, open := in.values, in.states, in.open
	indices, entries, step := in.matrix.indices, in.matrix.values, in.matrix.stride
	for t := lo; t < hi; t++ {
		slot, end := in.matrix.span(int(u.indices[t]))
		if in.limited {
			slot, end = in.slotsOf(u.indices[t])
		}
		x := [1]N{u.at(t)}
		for row := indices[:end]; slot < len(row); slot++ {
			switch k := row[slot]; {
			case states[k] == summed:
				sums[k] = sum[N, A](sums[k], term[N, M](entries, slot&step, x[:], 0))
			case states[k] == open && in.admits(k):
				sums[k], states[k], touched = term[N, M](entries, slot&step, x[:], 0), summed, append(touched, k)
			}
		}
	}
	return touched
}
