"""Eurocode 6 for a shear wall: 6.1 and 6.2 without bars, 6.6 and 6.7 with them."""

from collections.abc import Iterator
from dataclasses import dataclass

from wythe.codes import eurocode6
from wythe.codes import eurocode6_vertical as ec6
from wythe.core.constants import MPa
from wythe.core.dimensions import FORCE, MOMENT, NUMBER, PERCENT, STRESS
from wythe.core.results import Check
from wythe.core.trace import Trace
from wythe.materials import selection
from wythe.sections.elastic import linear_masonry
from wythe.sections.section import Section, Strip
from wythe.walls.design import basis
from wythe.walls.design.in_plane_cases import Demand, steel_ratios, unbraced_height, uplift
from wythe.walls.design.results import CaseCheck, DesignChecks
from wythe.walls.model import WallModel
from wythe.walls.outline import Outline
from wythe.walls.reinforced import shear
from wythe.walls.reinforced.wall import ReinforcedWall
from wythe.walls.slender import eurocode_rules

_NOT_CHECKED = "concentrated loads, anchorage, the seismic rules of Eurocode 8, and loads out of plane"


@dataclass(frozen=True)
class _Basis:
    """Characteristic shear strengths, and the design strength in compression."""

    factor: float
    design_strength: float
    cohesion: float
    stress_limit: float
    reduction: float
    """Φ for buckling out of plane, under the imperfection alone."""
    slenderness: Check


def _basis_of(model: WallModel, outline: Outline, trace: Trace) -> _Basis:
    masonry, design = model.masonry, model.design
    assert design is not None
    strength = basis.masonry_strength(model, selection.compressive_strength(masonry, trace.without_steps()), trace)
    factor, joints = basis.material_factor(model, trace), masonry.head_joints or "filled"
    if masonry.head_joints is None:
        trace.assume("masonry.head_joints = filled.")
    usual, why = (
        (0.1 * MPa, "a weak joint") if masonry.cohesion is None else (0.8 * masonry.cohesion, "0.8 of the mean")
    )
    cohesion = trace.default("design.initial_shear_strength", design.initial_shear_strength, usual, STRESS, why)
    why = "for the design check, no more than the masonry's"
    unit = trace.default("masonry.unit_strength", masonry.unit_strength, strength, STRESS, why)
    height = eurocode_rules.effective_height(model, unbraced_height(model, trace), 1.0, trace)
    slenderness = height / outline.thickness
    creep = eurocode_rules.creep_of(model, slenderness, trace)
    return _Basis(
        factor,
        trace.apply(ec6.design_strength, strength, factor, outline.gross_area),
        eurocode6.COHESION_SHARE[joints] * cohesion,
        eurocode6.STRESS_LIMIT_SHARE[joints] * unit,
        eurocode_rules.middle_reduction(model, 0.0, height, strength, creep, trace),
        Check("slenderness limit", ec6.SLENDERNESS, slenderness, ec6.LARGEST_SLENDERNESS, NUMBER),
    )


def check_plain(model: WallModel, outline: Outline, demands: list[Demand], trace: Trace) -> DesignChecks:
    found = _basis_of(model, outline, trace.under("Design check: the wall"))
    if outline.flanges:
        trace.assume("In the Eurocode 6 check the web alone resists, under its share of the axial load by area.")
    if model.strengthening or model.grouted_cores:
        trace.warn("The design check gives no credit for strengthening or grouted cores.")
    checks = [demand.of(c) for demand in demands for c in _plain_case(outline, demand, found, demand.steps(trace))]
    checks.append(CaseCheck(None, None, found.slenderness))
    return DesignChecks("eurocode-6", "Eurocode 6, unreinforced shear wall", tuple(checks), _NOT_CHECKED)


def _plain_case(outline: Outline, demand: Demand, found: _Basis, trace: Trace) -> Iterator[Check]:
    length, net = outline.length, 2 * outline.face_shell if outline.face_shell else outline.thickness
    load = demand.axial_load * length * outline.thickness / outline.gross_area
    resistance = trace.apply(ec6.vertical_resistance, found.reduction, length * net, found.design_strength)
    yield Check("vertical resistance", ec6.ANNEX_G, abs(load), resistance if load >= 0 else 0.0, FORCE)
    web = Section((Strip(0.0, length, net, linear_masonry(1.0)),))
    block = ec6.stress_block(found.reduction * found.design_strength, 0.0, hollow=False)
    moment = block.on(web).moment(load) if load > 0 else 0.0
    trace.record(ec6.NOTATION["moment_resistance"], moment, "A uniform stress Φ fd under the axial load.", ec6.IN_PLANE)
    yield Check("flexure", ec6.IN_PLANE, demand.moment, moment, MOMENT)
    if demand.shear:
        compressed = trace.apply(eurocode6.compressed_length, length, demand.moment, load)
        terms = found.cohesion, max(load, 0.0), found.stress_limit, net, compressed, found.factor
        yield Check("shear", eurocode6.SHEAR, demand.shear, trace.apply(eurocode6.shear_resistance, *terms), FORCE)


def check_reinforced(wall: ReinforcedWall, demands: list[Demand], trace: Trace) -> DesignChecks:
    found = _basis_of(wall.model, wall.outline, trace.under("Design check: the wall"))
    checks = [demand.of(c) for demand in demands for c in _reinforced_case(wall, demand, found, demand.steps(trace))]
    limits = [found.slenderness]
    for name, ratio in zip(("vertical", "horizontal"), steel_ratios(wall), strict=True):
        if name == "vertical" or ratio:
            limits.append(Check(f"minimum {name} steel", ec6.LEAST_STEEL, ec6.LEAST_STEEL_RATIO, ratio, PERCENT))
    checks += [CaseCheck(None, None, check) for check in limits]
    return DesignChecks("eurocode-6", "Eurocode 6, reinforced shear wall", tuple(checks), _NOT_CHECKED)


def _reinforced_case(whole: ReinforcedWall, demand: Demand, found: _Basis, trace: Trace) -> Iterator[Check]:
    strengths = shear.specified_strengths(whole, trace)
    wall = shear.code_wall(whole, demand.toe, trace, demand.axial_load)
    outline, load, steel = wall.outline, wall.outline.axial_load, strengths.vertical / ec6.STEEL_FACTOR
    share = demand.axial_load * whole.outline.effective_area / whole.outline.gross_area
    if load >= 0:
        resistance = trace.apply(ec6.vertical_resistance, found.reduction, whole.section.area, found.design_strength)
        yield Check("vertical resistance", ec6.ANNEX_G, share, resistance, FORCE)
    else:
        yield Check("axial tension", ec6.REINFORCED, -share, steel * sum(bar.area for bar in whole.section.bars), FORCE)
    block = ec6.stress_block(found.design_strength, steel, eurocode_rules.has_voids(wall.model))
    moment = block.on(wall.section.facing(demand.toe)).moment(load)
    how = "Stress block fd over 0.8 x; bars in compression are ignored."
    trace.record(ec6.NOTATION["moment_resistance"], moment, how, ec6.REINFORCED)
    yield Check("flexure", ec6.REINFORCED, demand.moment, moment, MOMENT)
    yield from uplift(whole, demand, block, 1.0, ec6.REINFORCED)
    if demand.shear:
        on_web = demand.axial_load * outline.length * outline.thickness / outline.gross_area
        terms = found.cohesion, on_web, found.stress_limit, wall.shear_area / outline.length, outline.length
        masonry = max(trace.citing(ec6.REINFORCED_SHEAR).apply(eurocode6.shear_resistance, *terms, found.factor), 0.0)
        crossed = wall.horizontal_area_per_height * min(outline.length, outline.height)
        resistance = trace.apply(ec6.reinforced_shear, masonry, crossed, strengths.horizontal, wall.shear_area)
        yield Check("shear", ec6.REINFORCED_SHEAR, demand.shear, resistance, FORCE)
