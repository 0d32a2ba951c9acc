"""Five bilinear storeys through 4,000 steps."""

import opensees_chain


def measure(budget):
    return opensees_chain.measure("storeys", 5, budget)
