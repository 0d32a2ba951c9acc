"""The load cases of a wall in its plane, and the facts about its bars that several codes ask for."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from wythe.codes.stress_block import StressBlock
from wythe.core.citations import Citation
from wythe.core.dimensions import LENGTH, MOMENT
from wythe.core.results import Check
from wythe.core.trace import Trace
from wythe.sections.section import ENDS, End, Section
from wythe.walls.design import basis
from wythe.walls.design.results import CaseCheck
from wythe.walls.model import WallModel
from wythe.walls.outline import Outline
from wythe.walls.reinforced import shear
from wythe.walls.reinforced.wall import ReinforcedWall


class Demand(NamedTuple):
    """One load case in one direction. Shear and moment are magnitudes, at the base."""

    name: str
    toe: End
    axial_load: float
    shear: float
    moment: float

    @property
    def span(self) -> float:
        return self.moment / self.shear if self.shear else math.inf

    def steps(self, trace: Trace) -> Trace:
        return trace.under(f"Design check: {self.name}, {self.toe} end compressed")

    def of(self, check: Check) -> CaseCheck:
        return CaseCheck(self.name, self.toe, check)


def demands_of(model: WallModel, outline: Outline, trace: Trace) -> list[Demand]:
    assert model.design is not None
    demands = []
    for key, name, case in basis.named_cases(model):
        if case.service and model.design.code != "ubc-1985":
            trace.assume(f"{key} is a service case, which is not checked in plane.")
            continue
        shear, moment = abs(case.shear or 0.0), abs(case.moment or 0.0)
        if case.moment is None and shear:
            moment = shear * outline.shear_span
            trace.assume("A load case without a moment has its shear times the shear span.")
        elif case.shear is None and moment:
            shear = moment / outline.shear_span
            trace.assume("A load case without a shear has its moment over the shear span.")
        ends = (case.compressed,) if case.compressed else ENDS
        demands += [Demand(name, toe, float(case.axial_load), shear, moment) for toe in ends]
    return demands


def uplift(
    wall: ReinforcedWall, demand: Demand, block: StressBlock, factor: float, source: Citation
) -> Iterator[Check]:
    """Under tension, bars that lie to one side may be in balance only with a moment that stretches that side."""
    if demand.axial_load >= 0:
        return
    heel: End = "right" if demand.toe == "left" else "left"
    turned = shear.code_wall(wall, heel, Trace(keep_steps=False), demand.axial_load / factor)
    found = block.on(turned.section.facing(heel)).flexure(turned.outline.axial_load)
    if found and found.moment < 0:
        yield Check("least moment under uplift", source, -factor * found.moment, demand.moment, MOMENT)


def unbraced_height(model: WallModel, trace: Trace) -> float:
    assert model.design is not None
    given, height = model.design.unbraced_height, float(model.wall.height)
    return trace.default("design.unbraced_height", given, height, LENGTH, "the wall's height, pinned at both ends")


def tension_depth(section: Section) -> float:
    """The mean depth of the bars in the far half, or else that of the deepest."""
    nearest = min(section.length / 2, max(bar.x for bar in section.bars))
    far = [bar for bar in section.bars if bar.x >= nearest * (1 - 1e-9)]
    return sum(bar.area * bar.x for bar in far) / sum(bar.area for bar in far)


def steel_ratios(wall: ReinforcedWall) -> tuple[float, float]:
    """Vertical and horizontal, of the gross web."""
    outline = wall.outline
    vertical = sum(bar.on_web * bar.area for bar in wall.bars) / (outline.length * outline.thickness)
    return vertical, wall.horizontal_area_per_height / outline.thickness


def spacings(wall: ReinforcedWall, vertical: float, horizontal: float, source: Citation) -> Iterator[Check]:
    """The largest gaps between bars, against their limits."""
    outline = wall.outline
    places = sorted({bar.x for bar in wall.bars})
    gaps = [after - before for before, after in pairwise(places)]
    gaps += [places[0], outline.length - places[-1], *(bar.spacing for bar in wall.bars if bar.spacing)]
    yield Check("spacing of vertical bars", source, max(gaps), vertical * (1 + 1e-6), LENGTH)
    if bars := wall.model.horizontal_bars:
        yield Check("spacing of horizontal bars", source, float(bars.spacing), horizontal * (1 + 1e-6), LENGTH)
