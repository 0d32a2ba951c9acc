"""Every wall out of its plane, as vertical strips between the floors that hold it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from wythe.codes import floor_demand
from wythe.codes.site import DesignSpectrum
from wythe.core.constants import GRAVITY
from wythe.core.trace import Trace
from wythe.materials.bar_sizes import bar_size
from wythe.materials.selection import compressive_strength
from wythe.structures.building.axial_share import axial_share, working_thickness
from wythe.structures.building.layout import Building
from wythe.structures.building.results import OutOfPlane
from wythe.structures.building.stretches import TOUCHING, Line, Stretch
from wythe.structures.building.weights import crown_height
from wythe.walls.rocking import mechanisms, screens

_GABLE_AS_RECTANGLE = 2 / 3
"""A triangle overturns as a rectangle of this share of its height, which has the same centroid."""
_HEAVILY_LOADED = 0.5


@dataclass(frozen=True)
class Strip:
    """Forces are per length of wall."""

    name: str
    stretch: Stretch
    thickness: float
    base: float
    height: float
    weight: float
    overburden: float
    held: bool
    """At its top."""
    solid: float = 1.0
    """The share of its length that is piers."""


@dataclass(frozen=True)
class Shaking:
    spectrum: DesignSpectrum
    period: float
    """Of the building, across the wall."""
    height: float
    storeys: int


def is_anchored(building: Building, stretch: Stretch) -> bool:
    wall = stretch.wall
    if wall.anchored is not None:
        return wall.anchored
    floor = building.storeys[stretch.storey].floor
    line = next(line for line in building.lines if stretch in line.storeys[stretch.storey])
    return bool(floor.spec.rigid or wall.ring_beam or wall.bars) and floor.reaches(line, stretch)


def _above(line: Line, stretch: Stretch) -> Stretch | None:
    higher = line.storeys[stretch.storey + 1] if stretch.storey + 1 < len(line.storeys) else []
    shared = [min(other.end, stretch.end) - max(other.start, stretch.start) for other in higher]
    return higher[int(np.argmax(shared))] if shared and max(shared) > stretch.length / 2 else None


def _solid_share(building: Building, line: Line, stretch: Stretch) -> float:
    piers = building.storeys[stretch.storey].piers[line]
    return sum(pier.length for pier in piers if pier.stretch is stretch) / stretch.length


def strips_of(building: Building, line: Line, stretch: Stretch) -> Iterator[Strip]:
    """The wall from this storey's floor up to the next floor that holds it, and any parapet or gable on it."""
    column, per_face = [stretch], building.per_face
    while not is_anchored(building, column[-1]) and (higher := _above(line, column[-1])):
        column.append(higher)
    top, heights = column[-1], [building.storeys[each.storey].height for each in column]
    held, storey = is_anchored(building, top), building.storeys[top.storey]
    weight = sum(per_face[each] * height for each, height in zip(column, heights, strict=True))
    piers = [pier for pier in storey.piers[line] if pier.stretch is top]
    carried = sum(building.pier_loads[pier] for pier in piers) / top.length
    overburden, crown = max(carried - per_face[top] * storey.height, 0.0), 0.0 if held else crown_height(top)
    if not held:
        overburden = max(overburden - per_face[top] * crown, 0.0)
    # The wall turns on the edge of its base; thinner storeys above are taken as centred on it.
    thickness = min(each.thickness for each in column) if held else stretch.thickness
    base = building.base_of(stretch.storey)
    weight, solid = weight + per_face[top] * crown, min(_solid_share(building, line, each) for each in column)
    yield Strip(stretch.label, stretch, thickness, base, sum(heights) + crown, weight, overburden, held, solid)
    if crown_height(stretch) > TOUCHING:
        height = stretch.wall.parapet or _GABLE_AS_RECTANGLE * (stretch.wall.gable or 0.0)
        name = f"{stretch.name}, {'parapet' if stretch.wall.parapet else 'gable'}"
        base = building.storeys[stretch.storey].elevation
        yield Strip(name, stretch, stretch.thickness, base, height, per_face[stretch] * height, 0.0, False)


def check_strip(building: Building, strip: Strip, shaking: Shaking | None, trace: Trace) -> OutOfPlane:
    check = _reinforced if strip.stretch.wall.bars else _rocking
    result, ratio = check(building, _under_its_load(strip, trace), shaking, trace)
    result = replace(result, slenderness=strip.height / strip.thickness)
    if strip.held and strip.stretch.wall.anchored is None:
        trace.assume("Rigid floors, ring beams and bars anchor walls to floors, unless they say anchored = false.")
    if shaking is None:
        return result
    span = float(building.storeys[strip.stretch.storey].widths.max())
    span = 0.0 if building.storeys[strip.stretch.storey].floor.spec.rigid else span
    plateau = shaking.spectrum(shaking.spectrum.corner_period)
    anchors = trace.apply(screens.asce41_anchor_force, strip.weight, plateau, span) if strip.held else None
    return replace(result, anchor_force=anchors, ratio=ratio, pga=ratio * shaking.spectrum.pga / GRAVITY)


def _under_its_load(strip: Strip, trace: Trace) -> Strip:
    """Rigid blocks only gain from load, but a real wall comes nearer to crushing or buckling."""
    load, height = (strip.overburden + strip.weight / 2) / strip.solid, strip.height * (1 if strip.held else 2)
    used = axial_share(strip.stretch, strip.thickness, height, load, trace)
    if used > _HEAVILY_LOADED:
        trace.warn(
            f"{strip.name} carries {used:.0%} of the load that would crush or buckle it. Check it with wythe slender."
        )
    return replace(strip, thickness=trace.apply(working_thickness, strip.thickness, used))


def _rocking(building: Building, strip: Strip, shaking: Shaking | None, trace: Trace) -> tuple[OutOfPlane, float]:
    rock = mechanisms.one_way if strip.held else mechanisms.parapet
    mechanism = rock(strip.thickness, strip.height, strip.weight, strip.overburden, 0.0, trace)
    result = OutOfPlane(
        name=strip.name,
        mechanism="one-way" if strip.held else "overturning",
        slenderness=strip.height / strip.thickness,
        onset_acceleration=mechanism.onset_acceleration / GRAVITY,
        instability_displacement=mechanism.instability_displacement,
    )
    if shaking is None:
        return result, math.nan
    capacity = trace.apply(floor_demand.rocking_capacity, mechanism.spectral_displacement)
    period = trace.apply(floor_demand.secant_period, capacity, mechanism.spectral_acceleration)
    spectrum, support = shaking.spectrum, min(strip.base + strip.held * strip.height / 2, shaking.height)
    at_ground = spectrum.at(period, trace) * (period / (2 * math.pi)) ** 2
    swaying = spectrum.at(shaking.period, trace) * (shaking.period / (2 * math.pi)) ** 2
    filtered = trace.apply(
        floor_demand.floor_displacement, swaying, support / shaking.height, shaking.storeys, period, shaking.period
    )
    return result, trace.apply(floor_demand.displacement_ratio, capacity, at_ground, filtered)


def _reinforced(building: Building, strip: Strip, shaking: Shaking | None, trace: Trace) -> tuple[OutOfPlane, float]:
    bars, steel = strip.stretch.wall.bars, building.model.steel
    assert bars and steel
    force = bar_size(bars.size).area * steel.yield_strength / bars.spacing + strip.overburden / strip.solid
    strength = compressive_strength(strip.stretch.masonry, trace)
    moment = trace.apply(floor_demand.central_bar_moment, force, strip.thickness, strength)
    # Openings cut the bars, so the piers alone span between the floors.
    weight = strip.weight / strip.solid
    onset = trace.apply(floor_demand.yield_acceleration, moment, weight, strip.height, 8.0 if strip.held else 2.0)
    result = OutOfPlane(
        name=strip.name,
        mechanism="flexure",
        slenderness=strip.height / strip.thickness,
        onset_acceleration=onset / GRAVITY,
    )
    if shaking is None:
        return result, math.nan
    level = min((strip.base + strip.height / 2) / shaking.height, 1.0)
    return result, onset / trace.apply(floor_demand.part_acceleration, shaking.spectrum.pga, level)
