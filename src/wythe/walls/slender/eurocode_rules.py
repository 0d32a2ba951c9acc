"""Eurocode 6 for a wall out of plane: 6.1.2 and Annex G without bars, 6.6.2 with them."""

import math
from collections.abc import Iterator

from wythe.codes import eurocode6_vertical as ec6
from wythe.core.dimensions import FORCE, LENGTH, MOMENT, NUMBER, PERCENT
from wythe.core.results import Check
from wythe.core.trace import Trace
from wythe.walls.design import basis
from wythe.walls.design.spec import LoadCase
from wythe.walls.model import WallModel
from wythe.walls.slender.code_rules import Faces, Rules
from wythe.walls.slender.loads import Action, Loads


def effective_height(model: WallModel, height: float, restraint: float, trace: Trace) -> float:
    edges, length = model.design.stiffened_edges if model.design else 0, float(model.wall.length)
    # The code gives no credit for edges that are far apart.
    if edges and restraint <= 1 and length < 15 * edges * model.wall.thickness:
        trace.warn(
            f"design.stiffened_edges takes wall.length, {trace.show(length, LENGTH)}, as the whole length "
            f"{'from the cross wall to the free edge' if edges == 1 else 'between the cross walls'}. "
            "For a strip of a longer wall, leave it out."
        )
        return trace.apply(ec6.height_one_edge if edges == 1 else ec6.height_two_edges, restraint, height, length)
    if edges:
        trace.assume(
            "design.stiffened_edges earns no credit under a free top, or from a length of 15 thicknesses for each "
            "edge (unconfirmed)."
        )
    return trace.record(
        ec6.NOTATION["effective_height"], restraint * height, f"{restraint:g} times the height.", ec6.HEIGHT
    )


def creep_of(model: WallModel, slenderness: float, trace: Trace) -> float:
    if slenderness <= ec6.CREEP_SLENDERNESS:
        trace.assume("Eurocode 6 leaves out creep up to a slenderness of 15 (a national choice; unconfirmed).")
        return 0.0
    given = model.design.creep_coefficient if model.design else None
    return trace.default("design.creep_coefficient", given, 1.5, NUMBER, "typical; it is a national choice")


def middle_reduction(
    model: WallModel, eccentricity: float, height: float, strength: float, creep: float, trace: Trace
) -> float:
    """Φ at mid-height, for the loads' own eccentricity there and an effective height."""
    t, modulus = float(model.wall.thickness), basis.code_modulus(model, ec6.MODULUS_RATIO * strength)
    total = trace.apply(ec6.with_creep, trace.apply(ec6.middle_eccentricity, eccentricity, height), creep, height, t)
    return trace.apply(
        ec6.middle_reduction, total, t, trace.apply(ec6.annex_ratio, height, t, strength, modulus, total)
    )


def has_voids(model: WallModel) -> bool:
    return model.masonry.kind in ("concrete-block", "hollow-clay", "lightweight-concrete") or bool(
        model.wall.face_shell
    )


class Eurocode(Rules):
    not_checked = (
        "shear, concentrated loads, span over depth with bars, "
        "and the flexural strength of a panel without vertical load (6.3)"
    )
    flexure_source = ec6.REINFORCED

    def prepare(self, trace: Trace) -> None:
        panel, span = self.panel, self.panel.span
        self.title = f"Eurocode 6, {'reinforced' if panel.layers else 'unreinforced'}"
        factor = basis.material_factor(panel.model, trace) if self.factored else 1.0
        self.design_strength = trace.apply(ec6.design_strength, self.strength, factor, panel.length * panel.thickness)
        restraint = 0.75 if self._restrained() else span.effective_height / span.height
        self.height = effective_height(panel.model, span.height, restraint, trace)
        self.slenderness = self.height / panel.thickness
        self.creep = creep_of(panel.model, self.slenderness, trace) if self.factored and not panel.layers else 0.0
        if panel.layers:
            steel = self.yield_strength / (ec6.STEEL_FACTOR if self.factored else 1.0)
            self.width = self.working_width(ec6.THICKNESSES_PER_BAR * panel.thickness, ec6.REINFORCED, trace)
            section = panel.section_of(panel.law, panel.steel, self.width)
            hollow = has_voids(panel.model)
            block = ec6.stress_block(self.design_strength, steel, hollow)
            self.faces = Faces.of(block, section)
            self.bare = block.on(panel.section_of(panel.law, None, self.width))
            terms = 0.3 if hollow else 0.4, self.design_strength, self.width
            depths = {sign: panel.tension_bars(sign)[1] for sign in (1, -1)}
            limits = {depth: trace.apply(ec6.bending_limit, *terms, depth) for depth in dict.fromkeys(depths.values())}
            self.limits = {sign: limits[depth] for sign, depth in depths.items()}

    def _restrained(self) -> bool:
        """Floors shorten the effective height only while the load on top stays within t/4 of the centre."""
        model, span = self.panel.model, self.panel.span
        given = (case.eccentricity_top for case in model.load_cases if self.factored and not case.service)
        tops = ((model.wall.eccentricity_top or 0.0) if own is None else own for own in given)
        return span.top == span.bottom == "fixed" and all(abs(top) <= self.panel.thickness / 4 for top in tops)

    def resistance(self, axial_load: float, moment: float) -> float:
        # The limit is on what bars can add: it leaves the masonry what it resists under the axial load alone.
        limit = max(self.limits[1 if moment >= 0 else -1], self.bare.moment(axial_load))
        return min(self.faces.under(moment).moment(axial_load), limit)

    def checks(self, loads: Loads, trace: Trace, case: LoadCase | None = None) -> Iterator[Check]:
        return self._reinforced(loads, trace) if self.panel.layers else self._plain(loads, trace)

    def scope(self) -> Iterator[Check]:
        yield Check("slenderness limit", ec6.SLENDERNESS, self.slenderness, ec6.LARGEST_SLENDERNESS, NUMBER)

    def detailing(self, gravity_load: float, senses: set[float], trace: Trace) -> Iterator[Check]:
        if (panel := self.panel).layers:
            ratio = panel.steel_area / (panel.length * panel.thickness)
            yield Check("minimum vertical steel", ec6.LEAST_STEEL, ec6.LEAST_STEEL_RATIO, ratio, PERCENT)

    def _plain(self, loads: Loads, trace: Trace) -> Iterator[Check]:
        panel, span = self.panel, self.panel.span
        base, top, *peak = span.actions(loads)
        middle = Action("mid-height", loads.axial_at(0.5), span.moment_at(loads, 0.5))
        # A cantilever's base is the middle of its effective height.
        middle = base if span.top == "free" else max([middle, *peak], key=lambda action: abs(action.moment))
        sections = [
            (action, ec6.LATERAL if loads.lateral else ec6.VERTICAL)
            for action in (top, base, *span.most_eccentric(loads))
        ]
        for action, source in (*sections, (middle, ec6.ANNEX_G)):
            name = "vertical resistance " + ("with slenderness" if source is ec6.ANNEX_G else f"at {action.place}")
            if action.axial_load <= 0:
                yield Check(name, source, abs(action.moment), 0.0, MOMENT)
                continue
            eccentricity = abs(action.moment) / action.axial_load
            if source is ec6.ANNEX_G:
                reduction = middle_reduction(panel.model, eccentricity, self.height, self.strength, self.creep, trace)
            else:
                reduction = trace.apply(ec6.end_reduction, eccentricity, self.height, panel.thickness)
            resistance = trace.apply(ec6.vertical_resistance, reduction, panel.section.area, self.design_strength)
            yield Check(name, source, action.axial_load, resistance, FORCE)

    def _reinforced(self, loads: Loads, trace: Trace) -> Iterator[Check]:
        panel, action = self.panel, self.panel.span.largest(loads)
        squash = trace.citing(ec6.REINFORCED).apply(
            ec6.vertical_resistance, 1.0, panel.section.area, self.design_strength
        )
        yield Check("axial strength", ec6.REINFORCED, loads.base, squash, FORCE)
        first = abs(action.moment) + action.axial_load * self.height / 450
        total = trace.record(ec6.NOTATION["first_order"], first, "The largest, with the imperfection.", ec6.REINFORCED)
        if self.slenderness > ec6.REINFORCED_SLENDERNESS:
            total = trace.apply(ec6.with_added_moment, first, action.axial_load, self.height, panel.thickness)
        senses = (math.copysign(1.0, action.moment),) if action.moment else (1.0, -1.0)
        moment = total * min(senses, key=lambda sense: self.resistance(action.axial_load, sense))
        yield self.flexure(action.axial_load, moment, trace)
        yield from self.elsewhere(loads, moment, trace)
