"""CSA S304-14 for a wall out of plane. A wall takes the reinforced rules or the unreinforced ones, never both."""

import math
from collections.abc import Iterator

from wythe.codes import csa_s304_14 as csa
from wythe.codes import second_order
from wythe.codes.stress_block import StressBlock
from wythe.core.constants import mm
from wythe.core.dimensions import FORCE, LENGTH, NUMBER
from wythe.core.results import Check
from wythe.core.trace import Trace
from wythe.materials.steel_laws import STEEL_MODULUS
from wythe.sections.elastic import ElasticSection
from wythe.walls.design import basis
from wythe.walls.design.spec import LoadCase
from wythe.walls.slender.code_rules import Faces, Rules
from wythe.walls.slender.loads import Loads


class Csa(Rules):
    not_checked = "shear, deflection, bearing, anchorage and limits on reinforcement"
    flexure_source = csa.RESISTANCE

    def prepare(self, trace: Trace) -> None:
        panel, reinforced = self.panel, bool(self.panel.layers)
        self.title = f"CSA S304-14, {'reinforced' if reinforced else 'unreinforced'}"
        stiffness = csa.REINFORCED_STIFFNESS_FACTOR if reinforced else csa.PLAIN_STIFFNESS_FACTOR
        factors = (csa.MASONRY_FACTOR, csa.STEEL_FACTOR, stiffness) if self.factored else (1.0, 1.0, 1.0)
        self.masonry_factor, steel_factor, self.stiffness_factor = factors
        self.modulus = basis.code_modulus(panel.model, min(csa.MODULUS_RATIO * self.strength, csa.LARGEST_MODULUS))
        trace.record(csa.NOTATION["modulus"], self.modulus, "850 f'm, or a lower value that is given.", csa.UNCONFIRMED)
        self.slenderness = panel.span.effective_height / panel.thickness
        self.very_slender = self.slenderness > csa.VERY_SLENDER * (1 + 1e-9)
        width = (
            self.working_width(csa.THICKNESSES_PER_BAR * panel.thickness, csa.BAR_WIDTH, trace)
            if reinforced
            else math.inf
        )
        resisting = panel.section_of(panel.law, panel.steel, width)
        stress, depth = (
            csa.BLOCK_STRESS * self.masonry_factor * self.strength,
            trace.apply(csa.block_depth, self.strength),
        )
        steel = steel_factor * self.yield_strength, steel_factor * STEEL_MODULUS
        self.faces = Faces.of(StressBlock(stress, depth, csa.USABLE_STRAIN, *steel), resisting)
        faces = {1: resisting, -1: resisting.mirrored} if reinforced else {}
        self.cracked = {
            s: ElasticSection.of(f, self.modulus, STEEL_MODULUS).cracked_inertia() for s, f in faces.items()
        }

    def resistance(self, axial_load: float, moment: float) -> float:
        panel, section = self.panel, self.panel.section
        block = self.faces.under(moment).moment(axial_load)
        if panel.layers:
            return block
        # Beyond an eccentricity of t/3, a plain section has to stay uncracked.
        bond = self.masonry_factor * (panel.model.masonry.flexural_tensile_strength or 0.0)
        stress, crushing = axial_load / section.area, self.masonry_factor * self.strength
        uncracked = 2 * section.inertia / panel.thickness * min(bond + stress, crushing - stress)
        return max(min(block, axial_load * panel.thickness / 3), uncracked if bond else 0.0)

    def checks(self, loads: Loads, trace: Trace, case: LoadCase | None = None) -> Iterator[Check]:
        panel, section, span = self.panel, self.panel.section, self.panel.span
        load, action, ratio = loads.axial_at(0.5), span.largest(loads), span.end_ratio(loads)
        least = csa.LEAST_ECCENTRICITY * panel.thickness * action.axial_load
        first, ratio = (least, 1.0) if abs(action.moment) < least else (abs(action.moment), ratio)
        trace.record(
            csa.NOTATION["first_order"], first, "The largest, and at least 0.1 t times the load.", csa.UNCONFIRMED
        )
        squash = trace.apply(csa.axial_resistance, self.masonry_factor, self.strength, section.area)
        yield Check("axial strength", csa.RESISTANCE, loads.base, squash, FORCE)
        total = first
        if self.slenderness >= 10 - 3.5 * ratio and load > 0:
            dead = self._dead_share(loads, first, case) if self.factored else 0.0
            rigidity = self._rigidity(first / load, action.moment, trace)
            critical = trace.apply(csa.critical_load, self.stiffness_factor, rigidity, dead, span.effective_height)
            yield (stability := self.stability(load, critical, csa.UNCONFIRMED))
            if not stability.passes:
                return
            factor = (
                1.0 if self.very_slender else trace.citing(csa.UNCONFIRMED).apply(second_order.moment_factor, ratio)
            )
            total = trace.citing(csa.MAGNIFIER).apply(second_order.magnified_moment, first, factor, load, critical)
        # The least eccentricity may lie to either side.
        senses = (1.0, -1.0) if first > abs(action.moment) else (math.copysign(1.0, action.moment),)
        moment = total * min(senses, key=lambda sense: self.resistance(action.axial_load, sense))
        yield self.flexure(action.axial_load, moment, trace)
        yield from self.elsewhere(loads, moment, trace)
        for place, axial_load, bending in () if panel.layers else span.most_eccentric(loads):
            yield self.flexure(axial_load, bending, trace, f"flexure at {place}")
        if self.very_slender and panel.layers:
            limit = trace.apply(csa.very_slender_load, self.masonry_factor, self.strength, section.area)
            yield Check("axial load above a slenderness of 30", csa.UNCONFIRMED, load, limit, FORCE)
            state = self.faces.under(moment).flexure(load)
            deepest = trace.apply(csa.balanced_depth, panel.tension_bars(moment)[1], self.yield_strength)
            depth = state.neutral_axis if state else panel.thickness
            yield Check("neutral axis above a slenderness of 30", csa.UNCONFIRMED, depth, deepest, LENGTH)

    def scope(self) -> Iterator[Check]:
        panel = self.panel
        if not (panel.layers and panel.span.pinned):
            yield Check("slenderness limit", csa.UNCONFIRMED, self.slenderness, csa.VERY_SLENDER, NUMBER)
        elif self.very_slender:
            yield Check("thickness above a slenderness of 30", csa.UNCONFIRMED, 140 * mm, panel.thickness, LENGTH)

    def _dead_share(self, loads: Loads, first: float, case: LoadCase | None) -> float:
        if case and case.dead_share is not None:
            return case.dead_share
        vertical = abs(self.panel.span.moment_at(loads._replace(lateral=0.0), 0.5))
        lateral = abs(self.panel.span.largest(Loads(lateral=loads.lateral)).moment)
        return min(max(vertical, first - lateral) / first, 1.0) if first else 1.0

    def _rigidity(self, eccentricity: float, moment: float, trace: Trace) -> float:
        section = self.panel.section
        if not self.panel.layers:
            return trace.apply(csa.plain_rigidity, self.modulus, section.inertia)
        cracked = self.cracked[1 if moment >= 0 else -1]
        trace.record(csa.NOTATION["cracked_inertia"], cracked, "Transformed section in pure bending.", csa.MAGNIFIER)
        kern = 2 * section.inertia / (section.length * section.area)
        return trace.apply(csa.reinforced_rigidity, self.modulus, section.inertia, cracked, eccentricity, kern)
