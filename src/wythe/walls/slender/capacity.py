"""The best estimate: the largest axial load, pressure or moment under which a wall stands."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from wythe.core.dimensions import LENGTH
from wythe.core.trace import Trace
from wythe.walls.slender.column import Cause, Column, Path
from wythe.walls.slender.loads import Loading, Loads
from wythe.walls.slender.panel import DEFAULT_BOW, Panel, bonded_law

_NOTHING = 1e-6
"""Of the section's strength: a capacity below this is numerical, and is reported as zero."""
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class Limit:
    """How far one load could grow. Without a path, the wall fell before that load was applied."""

    value: float
    cause: Cause
    column: Column
    path: Path | None = None


@dataclass(frozen=True)
class Columns:
    """The models of one wall: for each law of the masonry, a column bowed each way."""

    by_law: Sequence[Sequence[Column]]

    def limit(self, find: Callable[[Column], Limit]) -> Limit:
        """The worse bow counts. A wall that cracks may stand on without its bond, so the better law counts."""
        worst = (min(map(find, columns), key=lambda limit: limit.value) for columns in self.by_law)
        return max(worst, key=lambda limit: limit.value)

    def axial(self, loading: Loading, steps: int = 1) -> Limit:
        return self.limit(lambda column: axial_limit(column, loading, steps))

    def lateral(self, loading: Loading, sense: float, steps: int = 1) -> Limit:
        return self.limit(lambda column: lateral_limit(column, loading, sense, steps))

    def under(self, loading: Loading) -> tuple[Column, Path] | None:
        """The state under these loads with the worse bow, or None if the wall does not stand."""
        for columns in self.by_law:
            paths = [(column, path) for column in columns if (path := stand(column, loading))]
            if len(paths) == len(columns):
                return max(paths, key=lambda pair: np.abs(pair[0].deflections(pair[1].states[-1])).max())
        return None


def columns_of(panel: Panel, trace: Trace, bow: float | None = None) -> Columns:
    wall = panel.model.wall
    if bow is None:
        basis = "nearly straight, as the tested walls were"
        bow = trace.default("wall.initial_bow", wall.initial_bow, DEFAULT_BOW * panel.span.height, LENGTH, basis)
    bonded = bonded_law(panel, trace)
    sections = [panel.section_of(bonded, panel.steel), panel.section] if bonded else [panel.section]
    rigid, bows = float(wall.rigid_ends or 0.0), (bow, -bow) if bow else (0.0,)
    return Columns([[Column(section, panel.span, each, rigid) for each in bows] for section in sections])


def stand(column: Column, loading: Loading) -> Path | None:
    """The wall under its vertical loads and then its pressure, or None if it falls."""
    vertical = column.load(loading._replace(lateral=0.0).loads)
    if vertical.cause is None:
        path = column.load(loading.loads, vertical) if loading.lateral else vertical
    else:
        path = column.load(loading.loads) if loading.lateral else vertical  # the pressure may be what holds it
    return None if path.cause else path


def axial_limit(column: Column, loading: Loading, steps: int = 1) -> Limit:
    """The largest load on top, at constant eccentricities, weight and pressure."""
    start = stand(column, loading._replace(top=0.0)) or _foothold(column, loading)
    if start is None:
        return Limit(0.0, "instability", column)
    strength = column.section.force_scale
    path = _to_failure(column, start, loading._replace(top=1.01 * strength).loads, steps)
    assert path.cause is not None
    if path.last.top < _NOTHING * min(strength, 0.003 * column.section.strips[0].law.modulus * column.section.area):
        return Limit(0.0, "instability", column)
    return Limit(path.last.top, path.cause, column, path)


def lateral_limit(column: Column, loading: Loading, sense: float, steps: int = 1) -> Limit:
    """The largest lateral load per height, as a magnitude, in the direction of `sense`."""
    vertical = loading._replace(lateral=0.0).loads
    start = column.load(vertical)
    if start.cause:
        return Limit(0.0, start.cause, column)
    beyond = math.copysign(20 * column.section.force_scale * column.section.length / _flexible(column) ** 2, sense)
    path = _to_failure(column, start, vertical._replace(lateral=beyond), steps)
    assert path.cause is not None
    if loading.top + loading.weight == 0 and not (column.section.bars or column.section.strips[0].law.cracking_strain):
        return Limit(0.0, "instability", column)
    return Limit(abs(path.last.lateral), path.cause, column, path)


def moment_limit(column: Column, pattern: Loads) -> Limit:
    """The largest first-order moment, with the axial loads of `pattern` and its bending loads in proportion."""
    start = column.load(pattern.bending_times(0.0))
    if start.cause:
        return Limit(0.0, start.cause, column)
    section, unit = column.section, abs(column.span.largest(pattern).moment)
    beyond = 4 * section.force_scale * section.length * (column.span.height / _flexible(column)) ** 2
    path = column.load(pattern.bending_times(beyond / unit), start, 16)
    return Limit(abs(column.span.largest(path.last).moment), path.cause or "crushing", column, path)


def _flexible(column: Column) -> float:
    return column.span.height - 2 * column.rigid_ends


def _to_failure(column: Column, start: Path, beyond: Loads, steps: int) -> Path:
    """With more than one step, go again in even steps, which the first pass has given their size."""
    path = column.load(beyond, start, 4)
    if steps == 1 or len(path.loads) == 1:
        return path
    if column.section.strips[0].law.cracking_strain:
        # A growing crack shortens the steps by itself, so they cannot be even.
        reached = np.abs(path.loads[-1] - path.loads[0]).sum() / np.abs(beyond - path.loads[0]).sum()
        return column.load(beyond, start, math.ceil(steps / reached))
    even = column.load(path.last, start, steps)
    if even.cause:
        return even
    # Keep the points of the first pass that close in on the limit.
    share = np.abs(path.loads - path.loads[0]).sum(axis=1) / np.abs(path.loads[-1] - path.loads[0]).sum()
    near = share > 1 - 0.99 / steps
    loads, states = (
        np.concatenate((a[:steps], b[near])) for a, b in ((even.loads, path.loads), (even.states, path.states))
    )
    return Path(loads, states, path.cause)


def _foothold(column: Column, loading: Loading) -> Path | None:
    """A load on top under which the wall stands, where it needs one against its pressure or an eccentric base."""
    if not loading.lateral:
        top = loading.weight / 4
        while 0 < top < column.section.force_scale:
            if path := stand(column, loading._replace(top=top)):
                return path
            top *= 1.5
        return None
    low, high = 0.0, axial_limit(column, loading._replace(lateral=0.0)).value

    def resisted(top: float) -> float:
        return lateral_limit(column, loading._replace(top=top), loading.lateral).value

    # The pressure capacity rises with the load and then falls: a golden-section search climbs it.
    inner, outer = high - _GOLDEN * high, _GOLDEN * high
    at_inner, at_outer = resisted(inner), resisted(outer)
    for _ in range(14 if high else 0):
        if max(at_inner, at_outer) >= abs(loading.lateral):
            return stand(column, loading._replace(top=outer if at_outer >= abs(loading.lateral) else inner))
        if at_inner < at_outer:
            low, inner, at_inner = inner, outer, at_outer
            outer = low + _GOLDEN * (high - low)
            at_outer = resisted(outer)
        else:
            high, outer, at_outer = outer, inner, at_inner
            inner = high - _GOLDEN * (high - low)
            at_inner = resisted(inner)
    return None
