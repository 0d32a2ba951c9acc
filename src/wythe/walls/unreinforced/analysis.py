"""Both directions of an unreinforced wall: the best estimate with its bands, and the other methods."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from wythe.core.constants import MPa
from wythe.core.dimensions import FORCE, LENGTH
from wythe.core.results import Method
from wythe.core.trace import Trace
from wythe.materials import typical
from wythe.walls.results import Bands, Bilinear, Curve, Direction, topic
from wythe.walls.unreinforced.best_estimate import best_estimate
from wythe.walls.unreinforced.coefficients import calibrated
from wythe.walls.unreinforced.methods import apply_method
from wythe.walls.unreinforced.pier import Pier

_TESTED_HEIGHTS = (0.89, 2.8)
_TESTED_SPANS = (0.3, 2.2)
_LARGEST_TESTED_STRESS_RATIO = 0.6
_HOLLOW_KINDS = ("concrete-block", "hollow-clay", "lightweight-concrete")
_LIGHT_STRESS = 0.15 * MPa


def family_of(kind: str) -> str:
    return "stone" if kind in typical.STONE else "brick-and-block"


def analyse_directions(pier: Pier, chosen: Collection[Method], trace: Trace) -> tuple[Direction, Direction]:
    """A wall without flanges is alike both ways, and is analysed once."""
    _warn(pier, trace)
    symmetric, measured = not pier.outline.flanges, pier.model.measured
    left = _direction(pier, chosen, trace, None if symmetric else "left")
    right = left if symmetric else _direction(pier.reversed(), chosen, trace, "right")
    outside = [result.method.id for result in left.methods + right.methods if result.status == "out-of-range"]
    if outside:
        trace.warn(f"Used outside their tested range (each says why): {', '.join(dict.fromkeys(outside))}.")
    if measured:
        return replace(left, measured=measured.left), replace(right, measured=measured.right)
    return left, right


def _direction(pier: Pier, chosen: Collection[Method], trace: Trace, toe: str | None) -> Direction:
    strengths, mode, strength, _, stiffness, drift = best_estimate(pier, trace.under(topic(toe, "best estimate")))
    yielding, ultimate = strength / stiffness, drift * pier.outline.height
    ductility = max(ultimate / yielding, 1.0) if yielding else 1.0
    band = calibrated().bands[family_of(pier.model.masonry.kind)]
    (weak, strong), (brittle, ductile), (soft, stiff) = band["strength"], band["drift"], band["stiffness"]
    return Direction(
        peak_shear=strength,
        mode=mode,
        stiffness=stiffness,
        ultimate_displacement=ultimate,
        ultimate_drift=drift,
        ductility=ductility,
        bands=Bands(
            (weak * strength, strong * strength),
            (soft * stiffness, stiff * stiffness),
            (brittle * drift, ductile * drift),
        ),
        strengths=strengths,
        bilinear=Bilinear(stiffness, strength, yielding, ultimate, ductility),
        curve=Curve(np.array((0.0, min(yielding, ultimate), ultimate)), np.array((0.0, strength, strength))),
        methods=tuple([apply_method(method, pier, trace.under(topic(toe, method.name))) for method in chosen]),
    )


def untested(pier: Pier, trace: Trace) -> list[str]:
    """What sets a wall apart from those that the best estimate was calibrated on."""
    outline, kind = pier.outline, pier.model.masonry.kind
    span, stress = pier.span / outline.length, pier.load / pier.area
    found = []
    if not _TESTED_HEIGHTS[0] <= outline.height <= _TESTED_HEIGHTS[1]:
        found.append(f"a height of {trace.show(outline.height, LENGTH)}")
    if not _TESTED_SPANS[0] <= span <= _TESTED_SPANS[1]:
        found.append(f"a shear span of {span:.2g} times the length")
    if stress > _LARGEST_TESTED_STRESS_RATIO * pier.strength:
        found.append(f"an axial stress of {stress / pier.strength:.2f} f'm")
    if kind == "uncut-stone":
        found.append("uncut-stone masonry, which takes the mean of the other stone")
    return found


def _warn(pier: Pier, trace: Trace) -> None:
    outline, kind = pier.outline, pier.model.masonry.kind
    span, stress = pier.span / outline.length, pier.load / pier.area
    if found := untested(pier, trace):
        trace.warn(f"The tests behind the best estimate do not cover {', '.join(found)}.")
    if kind in typical.STONE and pier.model.masonry.modulus is None:
        trace.warn("The stiffness of stone masonry is known only to a factor of five or so. Give masonry.modulus.")
    if outline.face_shell is None and kind in _HOLLOW_KINDS:
        trace.assume("No wall.face_shell is given, so masonry.strength is taken to be on the gross area.")
    if pier.model.masonry.solid_fraction is not None and pier.model.masonry.strength is not None:
        trace.warn("masonry.solid_fraction is not used. For a strength on the net area, give wall.face_shell.")
    if pier.load == 0:
        trace.warn(f"With an axial load of {trace.show(0, FORCE)} the wall has no strength. Include its self-weight.")
    elif stress < _LIGHT_STRESS and span < 0.75:
        trace.warn(
            "Squat, lightly loaded walls with weak mortar have reached only 0.6 of the best estimate "
            "(Russell et al. 2014). Compare the method yi-russell."
        )
