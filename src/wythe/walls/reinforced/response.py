"""The force-displacement curve: flexure, limited by shear, with shear deformation and P-delta added."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from wythe.core.citations import HE_PRIESTLEY
from wythe.core.errors import InputError
from wythe.core.trace import Trace
from wythe.sections.section import Array
from wythe.walls.curves import first_reaching, stations_to
from wythe.walls.reinforced import formulas
from wythe.walls.reinforced.flexure import Flexure
from wythe.walls.reinforced.formulas import NOTATION
from wythe.walls.reinforced.shear import ShearCapacity, mean_strengths
from wythe.walls.reinforced.wall import ReinforcedWall, load_key
from wythe.walls.results import Curve

_SECANT_SHARE = 0.75
_RESIDUAL_SHARE = 0.8


@dataclass(frozen=True)
class Response:
    curve: Curve
    mode: str
    secant_displacement: float
    """At first yield, or at three quarters of the peak if that is sooner."""
    flexural_drift: float


def limited_by_shear(flexure: Flexure, capacity: ShearCapacity) -> Flexure:
    """Diagonal failure ends the curve. Sliding levels it, and keeps flexure's displacement capacity."""
    limit = min(capacity.diagonal, capacity.sliding)
    onset = first_reaching(flexure.drift, flexure.force, limit)
    if onset is None:
        return flexure
    if capacity.diagonal <= capacity.sliding:
        return replace(flexure.at(stations_to(flexure.drift, onset)), ending="diagonal-shear")
    whole = flexure.at(stations_to(flexure.drift, float(flexure.drift[-1]), onset))
    elastic_shear = np.minimum(whole.elastic_shear, np.interp(onset, whole.drift, whole.elastic_shear))
    return replace(whole, force=np.minimum(whole.force, limit), elastic_shear=elastic_shear, ending="sliding")


def respond(wall: ReinforcedWall, flexure: Flexure, masonry_shear: float, trace: Trace) -> Response:
    outline = wall.outline
    if flexure.force.max() <= 0:
        raise InputError(load_key(wall.model), "under this tension the wall has no shear strength", "Add bars")
    secant = _secant_drift(flexure.drift, flexure.force, flexure.yield_drift)
    flexure = flexure.at(stations_to(flexure.drift, float(flexure.drift[-1]), secant))
    drift = flexure.drift + _shear_drift(wall, flexure, secant, masonry_shear, trace)

    load = outline.total_load if wall.analysis.p_delta else 0.0
    arms = (min(outline.height, outline.shear_span), outline.shear_span)
    on_arrays: Any = formulas.shear_with_p_delta
    shear: Array = on_arrays(flexure.force, load, drift, *arms)
    peak = int(shear.argmax())
    if peak == 0:
        raise InputError(
            load_key(wall.model), "the wall buckles in its plane under this load", "Check the load and the height"
        )
    trace.apply(formulas.shear_with_p_delta, flexure.force[peak], load, drift[peak], *arms)

    lost = first_reaching(drift[peak:], -shear[peak:], -_RESIDUAL_SHARE * shear[peak])
    stations = stations_to(drift, float(drift[-1]) if lost is None else lost)
    curve = Curve(stations * outline.height, np.interp(stations, drift, shear))
    flexural = float(np.interp(stations[-1], drift, flexure.drift))
    how = "Flexure plus shear, where the curve ends." if lost is None else "The force is down to 80% of its peak."
    trace.record(NOTATION["drift"], float(stations[-1]), how)
    yield_drift = None if flexure.yield_drift is None else float(np.interp(flexure.yield_drift, flexure.drift, drift))
    return Response(
        curve,
        _mode(flexure, peak, flexural, None if lost is None else float(shear[peak])),
        _secant_drift(stations, curve.shear, yield_drift) * outline.height,
        flexural,
    )


def _secant_drift(drift: Array, force: Array, yield_drift: float | None) -> float:
    rising = first_reaching(drift, force, _SECANT_SHARE * float(force.max()))
    assert rising is not None
    return min(rising, yield_drift or rising)


def _shear_drift(wall: ReinforcedWall, flexure: Flexure, secant: float, masonry_shear: float, trace: Trace) -> Array:
    """Elastic up to the secant point, then growing with the flexural drift to the cracked value."""
    at_secant = float(np.interp(secant, flexure.drift, flexure.elastic_shear))
    trace.record(
        NOTATION["shear_drift"],
        at_secant,
        "At first yield, or 75% of the peak if sooner. Cracking softens shear as much as flexure.",
        HE_PRIESTLEY.at("Eq. 2.66"),
    )
    elastic = np.maximum.accumulate(flexure.elastic_shear)
    if not wall.horizontal_area_per_height:
        return elastic
    peak = float(flexure.force.max())
    cracked = trace.apply(
        formulas.cracked_shear_strain,
        peak,
        wall.shear_area,
        wall.horizontal_area_per_height * wall.outline.length / wall.shear_area,
        mean_strengths(wall, trace).horizontal,
        wall.steel.modulus,
    )
    ultimate = trace.apply(formulas.ultimate_shear_drift, cracked, peak, masonry_shear)
    progress = np.maximum(flexure.drift - secant, 0.0) / (flexure.drift[-1] - secant)
    return np.asarray(elastic + max(ultimate - elastic[-1], 0.0) * progress)


def _mode(flexure: Flexure, peak: int, final_drift: float, lost_from: float | None) -> str:
    """`lost_from` is the peak force if the curve ends by losing a fifth of it."""
    if flexure.ending == "sliding" or (flexure.ending == "diagonal-shear" and lost_from is None):
        return flexure.ending
    yielded = flexure.yield_drift is not None and flexure.yield_drift < final_drift
    if lost_from is not None:
        section_loss = flexure.force[peak] - np.interp(final_drift, flexure.drift, flexure.force)
        if section_loss < (1 - _RESIDUAL_SHARE) * lost_from / 2:
            return "flexure-p-delta" if yielded else "p-delta"
        if flexure.yield_drift is not None and flexure.drift[peak] < flexure.yield_drift and not yielded:
            return "brittle-cracking"
    elif flexure.ending == "bar-fracture":
        return "flexure-bar-fracture"
    return "flexure-toe-crushing" if yielded else "brittle-toe-crushing"
