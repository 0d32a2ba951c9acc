"""A reinforced pier in a frame: the structural component model of He and Priestley (1992), chapter 3."""

import math
from dataclasses import replace

from wythe.core.trace import Trace
from wythe.hysteresis import rules
from wythe.hysteresis.rules import Rule, Side
from wythe.structures.building.behaviour import Behaviour, axial_rule
from wythe.structures.building.pier_models import PierSection
from wythe.walls.analysis import analyse_directions
from wythe.walls.reinforced.wall import ReinforcedWall
from wythe.walls.springs import reinforced_springs

_MARGIN = 1.01
"""Keeps the shear spring just clear of a curve that the same shear strength already limits."""


def reinforced_behaviour(section: PierSection, height: float, trace: Trace) -> Behaviour:
    """`section` is a cantilever from a hinge: half of `height`, or all of it with zero moment at or above its top."""
    wall, left, right = analyse_directions(section.model, (), trace)
    assert isinstance(wall, ReinforcedWall)
    reach, span = wall.outline.height, wall.outline.shear_span
    rigidity = wall.masonry.modulus * wall.section.inertia
    flexure, shear = reinforced_springs(wall, left, right, 0.0, trace.without_steps())
    # The panel's own bending mode takes this part of a cantilever's rotation.
    bending = (2 - reach / span) * height / (6 * rigidity) if reach > 0.75 * height else 0.0
    positive, negative = (_hinge_side(side, reach, span, bending) for side in (flexure.positive, flexure.negative))
    diagonal, sliding = (min(s.strengths[mode] for s in (left, right)) for mode in ("diagonal-shear", "sliding"))
    spring = _capped(shear, _MARGIN * min(diagonal, sliding), height / reach)
    steel = sum(bar.area for bar in wall.section.bars) * wall.steel.yield_strength
    weaker = min(left, right, key=lambda side: side.peak_shear)
    return Behaviour(
        length=height,
        modulus=wall.masonry.modulus,
        rigidity=rigidity,
        hinges=(
            replace(flexure, positive=positive, negative=negative),
            replace(flexure, positive=negative, negative=positive),
        ),
        shear=spring,
        moments=(positive.strength, negative.strength),
        shear_strength=min(diagonal, sliding),
        mode=weaker.mode,
        strength=weaker.peak_shear,
        drift_limits=(right.ultimate_drift, left.ultimate_drift),
        axial=axial_rule(wall.masonry.modulus * wall.shear_area / height, wall.section.area * wall.strength, steel),
        shear_limit=spring.positive.points[-1][0] if diagonal <= sliding else math.inf,
        yield_point=1,
    )


def _hinge_side(side: Side, reach: float, span: float, bending: float) -> Side:
    """From a cantilever's force and displacement. The fall to zero is left out: the drift limit stands for it."""
    points = tuple((moved / reach - bending * force * span, force * span) for moved, force in side.points[:-1])
    return replace(
        side,
        points=points,
        unloading=points[1][1] / points[1][0],
        pinch_gain=side.pinch_gain * span * reach,
        pinch_limit=side.pinch_limit * span,
    )


def _capped(shear: Rule, strength: float, stretch: float) -> Rule:
    (cracked, cracking), (far, beyond) = shear.positive.points
    points = [(stretch * cracked * min(strength / cracking, 1.0), min(strength, cracking))]
    if strength > 1.001 * cracking:
        points.append((stretch * (cracked + (far - cracked) * (strength - cracking) / (beyond - cracking)), strength))
    return rules.origin_oriented((points, points))
