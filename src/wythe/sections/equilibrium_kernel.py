"""Forces on a plane section, and the strain that balances an axial load.

The strain at depth x is `strain - curvature * x`. Laws are quadratic in pieces, so each strip is
integrated in closed form: there are no fibres and no mesh error. `table` is `Section.table`.
"""

import math

from wythe.core.kernels import kernel
from wythe.sections.section import Array

# A state is (curvature, strain at x = 0, moment). The moment is NaN where there is no equilibrium.
State = tuple[float, float, float]
# Loading is (axial load, depth of its line of action, force tolerance).
Loading = tuple[float, float, float]

_FIRST_REACH = 1e-4
_LARGEST_STRAIN = 2.0


@kernel
def resultants(table: Array, strain: float, curvature: float) -> tuple[float, float, float]:
    """Axial force, its first moment about x = 0, and its derivative with respect to the strain."""
    force = first_moment = stiffness = 0.0
    radius = 1.0 / curvature
    for row in range(table.shape[0]):
        start, end = table[row, 0], table[row, 1]
        lowest, highest = table[row, 3], table[row, 4]
        at_start, at_end = strain - curvature * start, strain - curvature * end
        if max(at_start, at_end) < lowest or min(at_start, at_end) >= highest:
            continue
        area = table[row, 2]
        if end > start:
            if at_start != at_end:
                first, second = (strain - highest) * radius, (strain - lowest) * radius
                start, end = max(start, min(first, second)), min(end, max(first, second))
            area *= end - start
        middle, spread = 0.5 * (start + end), (end - start) ** 2 / 12.0
        offset = strain - curvature * middle - table[row, 5]
        slope, curve = table[row, 7], table[row, 8]
        tangent = slope + 2.0 * curve * offset
        part = area * (table[row, 6] + offset * (slope + curve * offset) + curve * curvature**2 * spread)
        force += part
        first_moment += part * middle - area * tangent * curvature * spread
        stiffness += area * tangent
    return force, first_moment, stiffness


@kernel
def balance(table: Array, loading: Loading, curvature: float, strain: float) -> State:
    """The stable equilibrium next to the starting strain.

    Newton's method with a limited reach, so that it cannot leap over a softening branch, and with
    bisection once the root is bracketed.
    """
    load, depth, tolerance = loading
    low, high, reach = -math.inf, math.inf, _FIRST_REACH
    for iteration in range(300):
        force, first_moment, stiffness = resultants(table, strain, curvature)
        excess = force - load
        if abs(excess) <= tolerance:
            return curvature, strain, force * depth - first_moment
        if excess < 0.0:
            low = strain
        else:
            high = strain
        step = abs(excess) / stiffness if stiffness > 0.0 else math.inf
        if high - low < math.inf:
            if step >= high - low or iteration % 8 == 7:
                step = 0.5 * (high - low)
        elif step > reach:
            step, reach = reach, 1.25 * reach
        strain += step if excess < 0.0 else -step
        if abs(strain) > _LARGEST_STRAIN:
            break
    return curvature, strain, math.nan


@kernel
def advance(table: Array, loading: Loading, known: State, curvature: float, guess: float) -> State:
    """The equilibrium at a new curvature, on the same branch as a known state."""
    state = balance(table, loading, curvature, guess)
    if math.isnan(state[2]) or abs(state[1] - guess) > _FIRST_REACH:
        # The guess may have overshot the branch; the known strain lies safely below it.
        return balance(table, loading, curvature, known[1])
    return state


@kernel
def neutral_axis_at(table: Array, load: float, strain: float, length: float) -> float:
    """The neutral-axis depth that balances a load with this strain at x = 0, for laws that never soften."""
    low, high = 1e-5 * length, 1e6 * length  # any shallower, and bar strains would pass the end of their law
    if not resultants(table, strain, strain / low)[0] <= load <= resultants(table, strain, strain / high)[0]:
        return math.nan
    for _ in range(60):
        depth = math.sqrt(low * high)
        if resultants(table, strain, strain / depth)[0] < load:
            low = depth
        else:
            high = depth
    return high
