package table

import "math"

// exactSum adds integers. A partial sum may overflow, if later values bring it back.
func exactSum(values []int64) (total int64, fits bool) {
	wraps := 0
	for _, x := range values {
		next := total + x
		if x > 0 && next < total {
			wraps++
		} else if x < 0 && next > total {
			wraps--
		}
		total = next
	}
	return total, wraps == 0
}

// aboveLeast returns how far each integer is above the least, which keeps the
// differences of those that are too large for a float, such as nanoseconds.
func aboveLeast(values []int64) []float64 {
	least, above := int64(math.MaxInt64), make([]float64, len(values))
	for _, x := range values {
		least = min(least, x)
	}
	for i, x := range values {
		above[i] = float64(uint64(x - least))
	}
	return above
}

func largest(values []float64) (size float64) {
	for _, x := range values {
		size = max(size, math.Abs(x))
	}
	return size
}

// nearOne takes a statistic of the values times a power of two that brings the
// largest near 1, where no sum or square leaves the range of a float.
func nearOne(values []float64, statistic func([]float64) float64) float64 {
	_, exponent := math.Frexp(largest(values))
	scaled := make([]float64, len(values))
	for i, x := range values {
		scaled[i] = math.Ldexp(x, -exponent)
	}
	return math.Ldexp(statistic(scaled), exponent)
}

// compensatedSum adds back what each addition rounded away (Neumaier, 1974).
func compensatedSum(values []float64) float64 {
	var total, lost float64
	for _, x := range values {
		next := total + x
		if math.Abs(total) >= math.Abs(x) {
			lost += total - next + x
		} else {
			lost += x - next + total
		}
		total = next
	}
	if math.IsInf(total, 0) {
		return total
	}
	return total + lost
}

func sum(values []float64) float64 {
	total := compensatedSum(values)
	if math.IsInf(total, 0) {
		return nearOne(values, compensatedSum)
	}
	return total
}

// mean, deviation and quantile are NaN where there are too few values.
func mean(values []float64) float64 {
	plain := func(values []float64) float64 { return compensatedSum(values) / float64(len(values)) }
	if center := plain(values); !math.IsInf(center, 0) {
		return center
	}
	return nearOne(values, plain)
}

func deviation(values []float64) float64 {
	return nearOne(values, func(values []float64) float64 {
		center, squares := mean(values), 0.0
		for _, x := range values {
			squares += (x - center) * (x - center)
		}
		return math.Sqrt(squares / float64(max(len(values)-1, 0)))
	})
}

// quantile interpolates between the two nearest of sorted values.
func quantile(sorted []float64, share float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	below, fraction := math.Modf(share * float64(len(sorted)-1))
	if i := int(below); fraction > 0 && sorted[i] != sorted[i+1] {
		return (1-fraction)*sorted[i] + fraction*sorted[i+1]
	}
	return sorted[int(below)]
}
