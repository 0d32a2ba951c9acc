"""A wall as cantilever legs, each from a critical section to the point of zero moment."""

import math
from dataclasses import dataclass, replace

from wythe.core.dimensions import CURVATURE, LENGTH, NUMBER
from wythe.core.errors import InputError
from wythe.core.formulas import Symbol
from wythe.core.trace import Trace
from wythe.sections.moment_curvature import Limits, MomentCurvature, SectionState, moment_curvature
from wythe.sections.section import End, Section, opposite
from wythe.walls.curves import first_reaching
from wythe.walls.outline import code_overhang, load_key
from wythe.walls.reinforced.formulas import NOTATION
from wythe.walls.reinforced.wall import ReinforcedWall

_STEPS = 100
_SOFTENING_STRAIN = 0.002
_SOLVED = "Plane sections in equilibrium with the axial load."
_ENDINGS = {
    "crushing": "the masonry reaches its crushing strain",
    "bar-fracture": "the outermost bar reaches its fracture strain",
    "bar-buckling": "the masonry around a bar is spent, which lets the bar buckle",
    "strength-loss": "the moment has fallen to 80% of its peak or less",
    "instability": "the compression zone gives way",
    "curvature-limit": "the strains are beyond any material's range",
}


@dataclass(frozen=True)
class Bent:
    """The section with one end compressed, and its moment-curvature curve."""

    wall: ReinforcedWall
    compressed: End
    curve: MomentCurvature

    @property
    def section(self) -> Section:
        return self.wall.section.facing(self.compressed)

    @property
    def reference(self) -> SectionState:
        """Where elastic behaviour ends: first yield, or crushing or the peak if that is sooner."""
        curve = self.curve
        peak = curve.peak if curve.peak.edge_strain >= self.wall.masonry.peak_strain else curve.ultimate
        return min(state for state in (curve.first_yield, curve.crushing, peak) if state)

    @property
    def softening_curvature(self) -> float:
        """Where the toe is clearly past elastic: at a strain of 0.002, or its law's peak if that is later."""
        strain = max(_SOFTENING_STRAIN, self.section.masonry_at(0.0).peak_strain)
        return first_reaching(self.curve.curvature, self.curve.edge_strain, strain) or math.inf

    @property
    def bar_depth(self) -> float:
        return max(bar.x for bar in self.section.bars)


@dataclass(frozen=True)
class Leg:
    bent: Bent
    span: float

    @property
    def reach(self) -> float:
        return min(self.span, self.bent.wall.outline.height)


def bend(wall: ReinforcedWall, compressed: End, trace: Trace) -> Bent:
    wall = _with_toe_width(wall, compressed, trace)
    load = trace.record(NOTATION["axial_load"], wall.outline.axial_load, "On the effective section.")
    limits = Limits(crushing=wall.model.masonry.crushing_strain is not None)
    remedy = "Check the load and its unit (compression is positive), or strengthen the section"
    try:
        curve = moment_curvature(wall.section, load, compressed, steps=_STEPS, limits=limits)
    except InputError as error:
        raise InputError(load_key(wall.model), error.problems[0].cause, remedy) from None
    bent = Bent(wall, compressed, curve)
    if bent.reference.curvature <= curve.curvature[0] or bent.reference.moment <= 0:
        raise InputError(load_key(wall.model), "this load alone yields a bar or crushes the masonry", remedy)
    _record(bent, trace)
    return bent


def legs_of(base: Bent, top: Bent, trace: Trace) -> tuple[Leg, ...]:
    """The legs that resist a push. `top` is the section bent the other way, as it is above zero moment."""
    assert top.compressed == opposite(base.compressed)
    outline = base.wall.outline
    base_moment, top_moment = base.curve.peak.moment, top.curve.peak.moment
    if outline.fixed:
        span = outline.height * base_moment / (base_moment + top_moment)
        trace.record(NOTATION["shear_span"], span, "Both ends reach their peak moments; this is the base's span.")
        return Leg(base, span), Leg(top, outline.height - span)
    above = outline.height - outline.shear_span
    if base_moment * above > top_moment * outline.shear_span * (1 + 1e-6):
        trace.warn(
            f"With the {base.compressed} end compressed at the base, the top of the wall fails first "
            "at this shear span, and governs the result."
        )
        return (Leg(top, above),)
    return (Leg(base, outline.shear_span),)


def _with_toe_width(wall: ReinforcedWall, toe: End, trace: Trace) -> ReinforcedWall:
    """TMS 402 allows a narrower flange in compression than in tension."""
    flanges = tuple(
        placed.trimmed(code_overhang(placed, True, wall.outline.height, trace), keeps_load=True)
        if given.end == toe and given.width_rule == "tms-402"
        else placed
        for given, placed in zip(wall.model.flanges, wall.outline.flanges, strict=True)
    )
    return wall if flanges == wall.outline.flanges else wall.with_outline(replace(wall.outline, flanges=flanges))


def _record(bent: Bent, trace: Trace) -> None:
    curve, reference, ultimate = bent.curve, bent.reference, bent.curve.ultimate
    if abs(curve.curvature[0]) * bent.section.length > 1e-9:
        at_rest = Symbol("φ_0", CURVATURE, "curvature under the axial load alone")
        trace.record(at_rest, float(curve.curvature[0]), "Displacements are measured from this state.")
    event = "The outermost bar yields." if reference == curve.first_yield else "No bar has yielded yet."
    trace.record(NOTATION["reference_moment"], reference.moment, f"{_SOLVED} {event}")
    trace.record(NOTATION["reference_curvature"], reference.curvature, "The same state.")
    trace.record(NOTATION["peak_moment"], curve.peak.moment, "The largest moment up to the ultimate point.")
    depth = Symbol("c", LENGTH, "neutral-axis depth at the peak")
    trace.record(depth, min(curve.peak.neutral_axis, bent.section.length), "From the compressed face.")
    trace.record(NOTATION["ultimate_moment"], ultimate.moment, f"The curve ends where {_ENDINGS[curve.ending]}.")
    trace.record(NOTATION["curvature"], ultimate.curvature, "The same state.")
    trace.record(Symbol("ε_m", NUMBER, "strain of the compressed face"), ultimate.edge_strain, "The same state.")
    bar_strain = -ultimate.strain_at(bent.bar_depth)
    trace.record(Symbol("ε_s", NUMBER, "tensile strain of the outermost bar"), bar_strain, "The same state.")
