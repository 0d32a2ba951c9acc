"""The assessment of a building: weights, modes, pushovers, walls out of plane, and the verdict."""

import math
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from typing import Literal

import numpy as np

from wythe.codes import floor_demand
from wythe.codes.site import DesignSpectrum, design_spectrum
from wythe.core.constants import GRAVITY
from wythe.core.dimensions import UnitSystem
from wythe.core.trace import Trace
from wythe.structures import solver_layout as at
from wythe.structures.building import patterns
from wythe.structures.building.demand import assessed
from wythe.structures.building.frame import Frame, frame_of
from wythe.structures.building.layout import building_of
from wythe.structures.building.linear import correlation, linear_results
from wythe.structures.building.members import explain
from wythe.structures.building.mesh import PierPlace
from wythe.structures.building.out_of_plane import Shaking, check_strip, is_anchored, strips_of
from wythe.structures.building.pushover import pushover
from wythe.structures.building.results import BuildingResult, Element, Mode, OutOfPlane, Pushover, StoreyResult
from wythe.structures.building.spec import BuildingModel
from wythe.structures.building.standing import standing
from wythe.structures.building.verdict import verdict_of, warn_of_lost_walls
from wythe.structures.modes import Modes, natural_modes
from wythe.structures.solver_layout import State

Progress = Callable[[int, int], None]
"""Told how many pushovers are done, and of how many. It may raise to cancel."""
_MOST_MODES, _MOST_EXPLAINED, _MOST_THREADS = 12, 4, 8


def analyse_building(
    model: BuildingModel, *, units: UnitSystem | None = None, progress: Progress | None = None
) -> BuildingResult:
    """Results are in SI base units. `units` only sets how messages quote values."""
    trace = Trace(units or model.units)
    building = building_of(model, trace)
    frame = frame_of(building, trace)
    at_rest, modes = standing(frame, trace), natural_modes(frame.system)
    spectrum = design_spectrum(model.site, trace.under("Spectrum")) if model.site else None
    seismic = sum(storey.weight for storey in building.storeys)
    by_asce = bool(model.site and model.site.spectrum == "asce7")

    def against_site(curve: Pushover, trace: Trace) -> Pushover:
        return assessed(curve, spectrum, seismic / GRAVITY, by_asce, trace)

    pushovers = [against_site(curve, trace.without_steps()) for curve in _pushovers(frame, at_rest, modes, progress)]
    strips = _out_of_plane(frame, modes, spectrum, trace)
    verdict = verdict_of(building.analysis, spectrum, pushovers, strips, trace) if spectrum else None
    governing = pushovers[verdict.pushover] if verdict else min(pushovers, key=lambda each: each.peak_base_shear)
    if verdict:
        trace.assume("ASCE 41's target takes site class D and Cm = 1, which are on the safe side.")
        against_site(governing, trace.under(f"Demand: {governing.label}"))
        warn_of_lost_walls(frame, pushovers, trace)
    _explain_worst(frame, governing, trace)
    if unfinished := [each.label for each in pushovers if each.stop == "not-converged"]:
        trace.warn(f"These found no equilibrium beyond their end, so they are lower bounds: {'; '.join(unfinished)}.")
    shares = modes.participation[:_MOST_MODES] ** 2 * GRAVITY / seismic
    periods = modes.periods[:_MOST_MODES].tolist()
    linear = tuple(linear_results(frame, modes, spectrum, trace)) if spectrum else ()
    return BuildingResult(
        name=model.name,
        weight=building.weight,
        seismic_weight=seismic,
        angle=math.degrees(building.angle),
        periods=tuple(periods),
        modes=tuple(Mode(period, *share) for period, share in zip(periods, shares.tolist(), strict=True)),
        verdict=verdict,
        storeys=tuple(
            StoreyResult(s.elevation, s.weight, (float(s.centre[0]), float(s.centre[1])), s.floor.area)
            for s in building.storeys
        ),
        elements=tuple(_elements(frame, at_rest)),
        linear=linear,
        pushovers=tuple(pushovers),
        out_of_plane=tuple(strips),
        assumptions=tuple(trace.assumptions),
        warnings=tuple(trace.warnings),
        model=model,
        frame=frame,
        shapes=modes,
        units=trace.units,
        steps=tuple(trace.steps),
    )


def _pushovers(frame: Frame, at_rest: State, modes: Modes, progress: Progress | None) -> Iterator[Pushover]:
    accidental = 0.0 if frame.building.planar else frame.building.analysis.eccentricity
    names: tuple[Literal["uniform", "modal"], ...] = ("uniform", "modal")
    cases = list(product(frame.axes, (1, -1), names, (0.0, accidental, -accidental) if accidental else (0.0,)))

    def run(axis: int, sense: int, name: Literal["uniform", "modal"], eccentricity: float) -> Pushover:
        shape = np.ones(len(frame.diaphragms)) if name == "uniform" else patterns.fundamental_shape(frame, modes, axis)
        return pushover(frame, at_rest, patterns.pattern_of(frame, axis, shape), name, sense, eccentricity)

    # The solver releases the interpreter's lock, so threads use all cores.
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS))
    try:
        for done, future in enumerate([pool.submit(run, *case) for case in cases]):
            if progress:
                progress(done, len(cases))
            yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)
    if progress:
        progress(len(cases), len(cases))


def _out_of_plane(frame: Frame, modes: Modes, spectrum: DesignSpectrum | None, trace: Trace) -> list[OutOfPlane]:
    building, cases = frame.building, []
    together = correlation(modes.periods, 0.05)
    for line in building.lines:
        across = (modes.participation @ (line.direction if building.planar else line.normal)) ** 2
        period = float(modes.periods[(together @ across).argmax()])
        shaking = Shaking(spectrum, period, building.storeys[-1].elevation, len(building.storeys)) if spectrum else None
        for stretch in (stretch for stretches in line.storeys for stretch in stretches):
            cases += [(strip, shaking) for strip in strips_of(building, line, stretch)]
            if stretch.wall.anchored is None and not is_anchored(building, stretch):
                trace.assume("Walls are not anchored to flexible floors, unless they say anchored = true.")
    trace.assume("Out of plane, walls span vertically, with no help from cross walls.")
    if spectrum:
        trace.assume(
            f"Out of plane, the limit is life safety, by {floor_demand.KINEMATIC} or with bars {floor_demand.PARTS}."
        )
    results = [check_strip(building, *case, trace.without_steps()) for case in cases]
    worst = min(range(len(results)), key=lambda n: results[n].ratio or results[n].onset_acceleration)
    check_strip(building, *cases[worst], trace.under(f"Out of plane: {results[worst].name}"))
    return results


def _explain_worst(frame: Frame, governing: Pushover, trace: Trace) -> None:
    """The steps for the piers and the spandrel that the governing pushover damages most."""
    ranked = sorted(
        zip(governing.damage[-1].tolist(), frame.members, strict=True), key=lambda pair: -((pair[0] + 1) // 2)
    )
    piers: Sequence[int] = [n for n, (_, member) in enumerate(ranked) if member.section][:_MOST_EXPLAINED]
    for place in (*piers, *[n for n, (_, member) in enumerate(ranked) if not member.section][:1]):
        explain(frame.building, ranked[place][1], trace)


def _elements(frame: Frame, at_rest: State) -> Iterator[Element]:
    for member, panel in zip(frame.members, frame.system.panels, strict=True):
        place, behaviour = member.place, member.behaviour
        strengths = behaviour.strength, behaviour.mode, min(behaviour.drift_limits)
        if isinstance(place, PierPlace):
            assert member.section
            load, flanges = float(at_rest.members[at.FORCE, panel.axial_spring]), len(member.section.model.flanges)
            yield Element(
                place.name, "pier", place.length, place.height, place.stretch.thickness, flanges, load, *strengths
            )
        else:
            yield Element(place.name, "spandrel", place.span, place.depth, place.thickness, 0, 0.0, *strengths)
