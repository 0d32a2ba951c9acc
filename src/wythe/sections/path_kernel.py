"""Following a section's equilibrium path, and locating the events on it.

An event is a row (a, b, c, d): it happens when a * curvature + b * strain + c * moment passes d.
The search takes its own steps, so the events do not depend on how many points the caller asks for.
"""

import math

import numpy as np

from wythe.core.kernels import kernel
from wythe.sections.equilibrium_kernel import Loading, State, advance, balance
from wythe.sections.section import Array

Event = tuple[float, float, float, float]

# Why a path ended, unless by one of the caller's events, whose row is then returned.
NO_START = -1
INSTABILITY = -2
STRENGTH_LOSS = -3
NOT_CONVERGED = -4
_RUNNING = -5

_MOST_SEARCH_STEPS = 400
_GOLDEN = 0.3819660112501051


@kernel
def _margin(event: Event, state: State) -> float:
    return event[0] * state[0] + event[1] * state[1] + event[2] * state[2] - event[3]


@kernel
def _event(events: Array, row: int) -> Event:
    return events[row, 0], events[row, 1], events[row, 2], events[row, 3]


@kernel
def _between(table: Array, loading: Loading, before: State, after: State, share: float) -> State:
    guess = before[1] if math.isnan(after[2]) else before[1] + share * (after[1] - before[1])
    return advance(table, loading, before, before[0] + share * (after[0] - before[0]), guess)


@kernel
def _locate(table: Array, loading: Loading, before: State, after: State, event: Event) -> tuple[State, State]:
    """The states on each side of an event, by the Illinois method. They differ only across a jump.

    A state without equilibrium counts as past the event.
    """
    low, high = _margin(event, before), _margin(event, after)
    if low >= 0.0:
        return before, before
    tolerance, width, side = -1e-9 * low, 1e-10 * abs(after[0] - before[0]), 0
    for iteration in range(200):
        share = low / (low - high)
        if not 0.0 < share < 1.0 or iteration % 6 == 5:
            share = 0.5
        state = _between(table, loading, before, after, share)
        margin = _margin(event, state)
        if abs(margin) <= tolerance:
            return state, state
        if margin < 0.0:
            before, low, high, side = state, margin, high * (0.5 if side < 0 else 1.0), -1
        else:
            after, high, low, side = state, margin, low * (0.5 if side > 0 else 1.0), 1
        if abs(after[0] - before[0]) <= width:
            break
    return before, after


@kernel
def _summit(table: Array, loading: Loading, before: State, best: State, after: State) -> State:
    """The largest moment between two states, by golden sections."""
    width = 1e-5 * (after[0] - before[0])
    while after[0] - before[0] > width:
        if after[0] - best[0] > best[0] - before[0]:
            state = _between(table, loading, best, after, _GOLDEN)
            if state[2] > best[2]:
                before, best = best, state
            else:
                after = state
        else:
            state = _between(table, loading, before, best, 1.0 - _GOLDEN)
            if state[2] > best[2]:
                after, best = best, state
            else:
                before = state
    return best


@kernel
def _at_rest(table: Array, loading: Loading, straight: State, length: float) -> State:
    """The state under the axial load alone. It is bent if the section is not symmetric."""
    if not abs(straight[2]) > loading[2] * length:
        return straight
    sense = -math.copysign(1.0, straight[2])
    state, step = straight, 1e-6 / length
    while abs(state[0]) * length < 1.0:
        following = balance(table, loading, state[0] + sense * step, state[1] + sense * step * loading[1])
        if not sense * following[2] < 0.0:
            return _locate(table, loading, state, following, (0.0, 0.0, sense, 0.0))[1]
        state, step = following, 1.5 * step
    return state[0], state[1], math.nan


@kernel
def _store(states: Array, row: int, state: State) -> None:
    states[row, 0], states[row, 1], states[row, 2] = state


@kernel
def _stored(states: Array, row: int) -> State:
    return states[row, 0], states[row, 1], states[row, 2]


@kernel
def _insert(path: Array, count: int, state: State) -> int:
    """Put a state in its place by curvature, unless it is there already. Returns the new count."""
    row = count
    while row > 0 and path[row - 1, 0] > state[0]:
        row -= 1
    if row > 0 and path[row - 1, 0] == state[0]:
        return count
    for moved in range(count, row, -1):
        _store(path, moved, _stored(path, moved - 1))
    _store(path, row, state)
    return count + 1


@kernel
def _search(
    table: Array,
    loading: Loading,
    length: float,
    events: Array,
    endings: int,
    loss: tuple[float, float],
    path: Array,
    found: Array,
) -> tuple[int, int]:
    """March on from path[0] to the first ending. Returns the number of states and the reason."""
    previous = state = _stored(path, 0)
    origin, datum, peak = state[0], min(state[2], 0.0), state[2]
    count, reason, rising, rate = 1, _RUNNING, True, loading[1]
    for _ in range(_MOST_SEARCH_STEPS):
        step = max(0.15 * (state[0] - origin), 4e-5 / length)
        step = min(step, max(1.5e-4, 0.1 * state[1]) / max(rate, 1e-9 * length))
        following = advance(table, loading, state, state[0] + step, state[1] + rate * step)
        if math.isnan(following[2]):
            following = _locate(table, loading, state, following, (0.0, 0.0, 0.0, 1.0))[0]
            reason = INSTABILITY
        falling = following[2] < state[2] - loading[2] * length
        if rising and falling:
            summit = _summit(table, loading, previous, state, following)
            if summit[0] > state[0]:
                following, reason = summit, _RUNNING
            else:
                count, peak = _insert(path, count, summit), max(peak, summit[2])
        rising = not falling
        for row in range(-1, endings):
            if row >= 0:
                event = _event(events, row)
            elif following[1] > loss[1] and peak > datum:
                event = (0.0, 0.0, -1.0, loss[0] * (peak - datum) - peak)
            else:
                continue
            if _margin(event, following) > 0.0:
                following, beyond = _locate(table, loading, state, following, event)
                reason = INSTABILITY if beyond[0] != following[0] else row if row >= 0 else STRENGTH_LOSS
        count = _insert(path, count, following)
        for row in range(endings, events.shape[0]):
            if math.isnan(found[row, 0]) and _margin(_event(events, row), following) > 0.0:
                marked = _locate(table, loading, state, following, _event(events, row))[1]
                if not math.isnan(marked[2]):
                    _store(found, row, marked)
                    count = _insert(path, count, marked)
        if reason != _RUNNING:
            if rising and _between(table, loading, state, following, 0.9999)[2] > following[2]:
                count = _insert(path, count, _summit(table, loading, state, following, following))
            return count, reason
        rate = (following[1] - state[1]) / (following[0] - state[0])
        previous, state, peak = state, following, max(peak, following[2])
    return count, NOT_CONVERGED


@kernel
def follow_path(
    table: Array,
    loading: Loading,
    length: float,
    events: Array,
    endings: int,
    loss: tuple[float, float],
    from_rest: bool,
    steps: int,
) -> tuple[Array, Array, int]:
    """The path as rows of states, the state at each marking event (NaN if not reached), and why it ended.

    The first `endings` events end the path; the others only mark it. `loss` is the share of the peak
    moment whose loss ends the path, and the edge strain from which that counts. The path holds the
    search's own states and `steps` equal steps of curvature.
    """
    found = np.full((events.shape[0], 3), math.nan)
    searched = np.empty((2 * _MOST_SEARCH_STEPS + events.shape[0] + 2, 3))
    start = balance(table, loading, 0.0, 0.0)
    if from_rest:
        start = _at_rest(table, loading, start, length)
    if math.isnan(start[2]):
        return searched[:0], found, NO_START
    _store(searched, 0, start)
    count, reason = _search(table, loading, length, events, endings, loss, searched, found)

    path = np.empty((count + steps, 3))
    _store(path, 0, start)
    spacing, station, filled = (searched[count - 1, 0] - start[0]) / steps, 1, 1
    for row in range(1, count):
        before, after = _stored(searched, row - 1), _stored(searched, row)
        while station < steps and start[0] + station * spacing < after[0]:
            share = (start[0] + station * spacing - before[0]) / (after[0] - before[0])
            state = _between(table, loading, before, after, share)
            if not math.isnan(state[2]) and before[0] < state[0] < after[0]:
                _store(path, filled, state)
                before, filled = state, filled + 1
            station += 1
        _store(path, filled, after)
        filled += 1
    return path[:filled], found, reason
