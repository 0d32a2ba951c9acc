"""Nominal flexural strength by TMS 402-16, 9.3.2: the stress block on the common section solver."""

import math
from dataclasses import dataclass, replace

from wythe.codes import tms402_16 as tms
from wythe.materials import steel_laws
from wythe.materials.law import FAR, MasonryLaw, Piece
from wythe.sections.section import Bar, Section, Strip


@dataclass(frozen=True)
class NominalFlexure:
    moment: float
    neutral_axis: float
    compressed_area: float
    tension_steel_area: float
    """Of the bars beyond the neutral axis."""


def usable_strain(kind: str) -> float:
    return tms.CLAY_STRAIN if "clay" in kind else tms.CONCRETE_STRAIN


def nominal_flexure(
    section: Section, axial_load: float, strength: float, yield_strength: float, strain: float
) -> NominalFlexure | None:
    """The strength with the left end compressed, or None if the axial load alone exceeds the section's.

    Only the geometry of `section` is used. Bars in compression are ignored, as for bars without
    lateral ties (unconfirmed).
    """
    from wythe.sections.equilibrium_kernel import neutral_axis_at, resultants

    stress = tms.BLOCK_STRESS * strength
    pieces = (Piece((1 - tms.BLOCK_DEPTH) * strain, FAR, 0.0, stress),)
    block = MasonryLaw("stress block", pieces, stress, stress / strain, strain, strain, FAR)
    steel = steel_laws.elastic_plastic(yield_strength, tms.STEEL_MODULUS)
    yielded, elastic, _ = steel.pieces
    # In compression the bar is given the block's stress, so that it neither adds nor displaces any.
    steel = replace(steel, pieces=(yielded, elastic._replace(highest=0.0), *pieces))
    coded = Section(
        tuple(Strip(strip.start, strip.end, strip.width, block) for strip in section.strips),
        tuple(Bar(bar.x, bar.area, steel) for bar in section.bars),
    )
    depth = neutral_axis_at(coded.table, float(axial_load), strain, float(coded.length))
    if math.isnan(depth):
        return None
    force, first_moment, _ = resultants(coded.table, strain, strain / depth)
    in_tension = sum(bar.area for bar in section.bars if bar.x > depth)
    return NominalFlexure(force * section.load_line - first_moment, depth, coded.area_within(depth), in_tension)
