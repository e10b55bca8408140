"""Shows that graphs and answers cross between Go and Python unchanged."""

import math


def totals(case):
    return [case.multi.order(), case.igraph.ecount(), case.summed.size("weight"), math.inf]
