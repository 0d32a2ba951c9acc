"""The lightest practical bars that pass a wall's design checks."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from wythe.core.errors import InputError
from wythe.core.trace import Trace
from wythe.walls.design.layouts import Choices, Horizontal, Vertical, choices_of, horizontal_layouts
from wythe.walls.design.results import BarDesign, DesignChecks, severity
from wythe.walls.model import WallModel

Checker = Callable[[WallModel, Trace], DesignChecks]
_REMEDIES = {
    "maximum reinforcement": "Use stronger masonry, a thicker or longer wall, or less axial load",
    "shear": "Use a thicker or longer wall, stronger masonry or full grouting",
    "capacity design": "Use a thicker or longer wall, stronger masonry or full grouting",
    "spacing": "Allow closer spacings",
}
_PLAIN_CODES = ("eurocode-6", "csa-s304")


class _Trial(NamedTuple):
    mass: float
    model: WallModel
    checks: DesignChecks

    @property
    def failing(self) -> set[str]:
        return {entry.check.name for entry in self.checks.checks if not entry.check.passes}

    @property
    def shortfall(self) -> tuple[float, int]:
        return severity(self.checks.governing.check), len(self.failing)


@dataclass
class _Search:
    model: WallModel
    check: Checker
    count: int = 0
    refusal: InputError | None = None

    def attempt(self, vertical: Vertical, horizontal: Horizontal) -> _Trial | None:
        self.count += 1
        try:
            model = self.model.replace(bars=vertical.bars, horizontal_bars=horizontal.bars)
            return _Trial(
                vertical.mass + horizontal.mass, model, self.check(model, Trace(model.units, keep_steps=False))
            )
        except InputError as error:
            # One layout may be impossible, as with too much steel. Only if all are is the input at fault.
            self.refusal = self.refusal or error
            return None


def design_bars(
    model: WallModel, layouts: Callable[[Choices], Iterable[Vertical]], check: Checker, trace: Trace
) -> BarDesign:
    """Try vertical layouts from the lightest up, each with the lightest horizontal bars that it needs."""
    assert model.design is not None
    if model.steel is None:
        raise InputError("steel", "--design needs the bars' steel", "Add [steel] with its yield_strength")
    choices, search = choices_of(model, trace), _Search(model, check)
    horizontals = horizontal_layouts(model, choices)
    verticals = sorted(layouts(choices), key=lambda layout: (layout.mass, len(layout.bars)))
    if model.design.code in _PLAIN_CODES:
        plain = search.attempt(Vertical(0.0, ()), horizontals[0])
        if plain and plain.checks.passes:
            return BarDesign(True, 0.0, search.count, "The wall passes without bars.", plain.model, plain.checks)
        search.refusal = None
    best, failed = None, list[_Trial]()
    for vertical in verticals:
        if best and vertical.mass >= best.mass:
            break
        # More horizontal steel never hurts, so the heaviest shows whether these vertical bars can pass at all.
        if (trial := search.attempt(vertical, horizontals[-1])) is None:
            continue
        if not trial.checks.passes:
            failed.append(trial)
            continue
        affordable = [h for h in horizontals if best is None or vertical.mass + h.mass < best.mass]
        trials = (search.attempt(vertical, horizontal) for horizontal in affordable)
        best = next((trial for trial in trials if trial and trial.checks.passes), best)
    if best:
        note = "These are the lightest bars that pass, of the sizes and spacings tried."
        return BarDesign(True, best.mass, search.count, note, best.model, best.checks)
    if not failed:
        assert search.refusal is not None
        raise search.refusal
    closest = min(failed, key=lambda trial: trial.shortfall)
    return BarDesign(False, closest.mass, search.count, _obstacle(failed, closest), closest.model, closest.checks)


def _obstacle(failed: list[_Trial], closest: _Trial) -> str:
    always = sorted(set.intersection(*(trial.failing for trial in failed)))
    if always:
        cause, names = f"every layout fails in {' and '.join(always)}", always
    else:
        names = sorted(closest.failing)
        others = [trial.failing for trial in failed if not trial.failing & closest.failing]
        if others:
            fewest = min(others, key=len)
            instead = sorted(set.intersection(*others) or fewest)
            cause = f"the bars that satisfy {' and '.join(names)} fail in {' and '.join(instead)}"
            names += instead
        else:
            cause = f"no layout satisfies {' and '.join(names)} together"
    remedy = next(
        (text for start, text in _REMEDIES.items() if any(name.startswith(start) for name in names)),
        "Use a larger section or stronger masonry, or allow other sizes and spacings",
    )
    return f"No bars pass: {cause}. {remedy}."
