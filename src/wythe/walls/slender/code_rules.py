"""What every code's check of a slender wall has in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

from wythe.codes import second_order
from wythe.codes.stress_block import BlockSection, StressBlock
from wythe.core.citations import Citation
from wythe.core.dimensions import FORCE, LENGTH, MOMENT
from wythe.core.results import Check
from wythe.core.trace import Trace
from wythe.sections.section import Section
from wythe.walls.design import basis
from wythe.walls.design.spec import LoadCase
from wythe.walls.slender.loads import Loads
from wythe.walls.slender.panel import Panel

STABILITY = "stability"


@dataclass(frozen=True)
class Faces:
    """A stress block on a section, for moments of either sign."""

    positive: BlockSection
    negative: BlockSection

    @classmethod
    def of(cls, block: StressBlock, section: Section, *, compression_bars: bool = False) -> "Faces":
        return cls(*(block.on(face, compression_bars=compression_bars) for face in (section, section.mirrored)))

    def under(self, moment: float) -> BlockSection:
        return self.positive if moment >= 0 else self.negative


class Rules(ABC):
    """One branch of one code, prepared for a wall. Unless `factored`, every resistance factor is one."""

    title: str
    not_checked: str
    flexure_source: Citation

    def __init__(self, panel: Panel, trace: Trace, *, factored: bool) -> None:
        self.panel, self.factored = panel, factored
        self.strength = basis.masonry_strength(panel.model, panel.strength, trace)
        self.yield_strength = basis.yield_strength(panel.model, trace) if panel.layers else 0.0
        self.prepare(trace)

    @abstractmethod
    def prepare(self, trace: Trace) -> None:
        """Work out what does not depend on the loads."""

    @abstractmethod
    def resistance(self, axial_load: float, moment: float) -> float:
        """The flexural resistance to a moment of this sign."""

    @abstractmethod
    def checks(self, loads: Loads, trace: Trace, case: LoadCase | None = None) -> Iterator[Check]:
        """The checks that depend on the loads."""

    def scope(self) -> Iterator[Check]:
        """The limits within which the method applies to the wall."""
        return iter(())

    def detailing(self, gravity_load: float, senses: set[float], trace: Trace) -> Iterator[Check]:
        """Further limits on a design, which bends with moments of these signs."""
        return iter(())

    def service(self, loads: Loads, trace: Trace) -> Iterator[Check]:
        """The checks under unfactored loads."""
        trace.warn(f"Service load cases are not checked by {self.title}.")
        return iter(())

    def working_width(self, per_bar: float, source: Citation, trace: Trace) -> float:
        """The width in compression. Bars that stand close together, or near an end, share less of it."""
        panel = self.panel
        width = panel.bar_places.covered(per_bar, panel.length)
        if width < panel.length * (1 - 1e-9):
            trace.assume(
                f"By {source}, only {trace.show(width, LENGTH)} of the length works with the bars. "
                "The masonry between them is not checked for spanning sideways."
            )
        how = f"At most {trace.show(per_bar, LENGTH)} about each bar."
        return trace.record(second_order.NOTATION["width"], width, how, source)

    def stability(self, load: float, buckling_load: float, source: Citation) -> Check:
        return Check(STABILITY, source, load, second_order.JUST_BELOW * buckling_load, FORCE)

    def flexure(self, axial_load: float, moment: float, trace: Trace, name: str = "flexure") -> Check:
        resistance = self.resistance(axial_load, moment)
        how = f"For {name}: the code's stress block at the same axial load, with its factors."
        trace.record(second_order.NOTATION["moment_resistance"], resistance, how, self.flexure_source)
        return Check(name, self.flexure_source, abs(moment), resistance, MOMENT)

    def elsewhere(self, loads: Loads, checked: float, trace: Trace) -> Iterator[Check]:
        """First-order flexure at the ends, and at a peak between them that the moment `checked` does not cover."""
        for index, action in enumerate(self.panel.span.actions(loads)):
            if action.moment and (index < 2 or checked / action.moment < 1 - 1e-9):
                yield self.flexure(action.axial_load, action.moment, trace, f"flexure at {action.place}")
