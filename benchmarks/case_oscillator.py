"""A bilinear oscillator through 4,000 steps."""

import opensees_chain


def measure(budget):
    return opensees_chain.measure("oscillator", 1, budget)
