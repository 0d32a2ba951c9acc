"""Whether a building meets its site's earthquake, and which walls decide that."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from wythe.codes.site import DesignSpectrum
from wythe.core.constants import GRAVITY
from wythe.core.trace import Trace
from wythe.structures.building.frame import Frame
from wythe.structures.building.mesh import PierPlace
from wythe.structures.building.results import DAMAGE, OutOfPlane, Pushover, Verdict
from wythe.structures.building.spec import BuildingAnalysis

_LARGEST_STRENGTH_RATIO = 3.0


def verdict_of(
    analysis: BuildingAnalysis,
    spectrum: DesignSpectrum,
    pushovers: Sequence[Pushover],
    strips: Sequence[OutOfPlane],
    trace: Trace,
) -> Verdict:
    state, site = analysis.limit_state or "significant-damage", spectrum.pga / GRAVITY
    if analysis.limit_state is None:
        trace.assume(f"analysis.limit_state = {state} (that of a 475-year spectrum).")
    ratios = [(pushover.limit_state(state).pga or 0.0) / site for pushover in pushovers]
    # Ties go to the first, whatever the rounding.
    worst = next(n for n, ratio in enumerate(ratios) if ratio <= min(ratios) * (1 + 1e-6))
    leaning = min(strip.ratio or 0.0 for strip in strips)
    walls = tuple(sorted({strip.name for strip in strips if (strip.ratio or 0.0) <= 1.001 * leaning}))
    proven = [ratio for ratio, pushover in zip(ratios, pushovers, strict=True) if pushover.stop != "not-converged"]
    outcome: Literal["pass", "fail", "undetermined"] = "pass" if min(ratios[worst], leaning) >= 1 else "undetermined"
    if min([leaning, *proven]) < 1:
        outcome = "fail"
    demanded = max((each.demands[0].strength_ratio for each in pushovers if each.demands), default=1.0)
    if demanded > _LARGEST_STRENGTH_RATIO:
        trace.warn(f"The elastic demand is up to {demanded:.1f} times the strength. Above 3, confirm with wythe shake.")
    method = next((each.demands[0].method for each in pushovers if each.demands), "n2")
    piers = "mean strengths by the best estimate"
    if analysis.method != "best-estimate":
        piers = f"unreinforced piers by {analysis.method}, any reinforced ones at mean strength,"
    return Verdict(
        outcome=outcome,
        limit_state=state,
        ratio=min(ratios[worst], leaning),
        pga=min(ratios[worst], leaning) * site,
        site_pga=site,
        governing=pushovers[worst].governing if ratios[worst] <= leaning else walls,
        in_plane_ratio=ratios[worst],
        in_plane_governing=pushovers[worst].governing,
        pushover=worst,
        out_of_plane_ratio=leaning,
        out_of_plane_governing=walls,
        basis=f"With {piers} and the {method.upper()} target. It is no statement of compliance.",
    )


def warn_of_lost_walls(frame: Frame, pushovers: Sequence[Pushover], trace: Trace) -> None:
    """A building keeps four fifths of its strength without a small wall, but may not keep the floor on that wall."""
    piers: dict[str, list[int]] = {}
    for number, member in enumerate(frame.members):
        if isinstance(member.place, PierPlace):
            piers.setdefault(member.place.stretch.label, []).append(number)
    lost: set[str] = set()
    for each in pushovers:
        if each.demands and (target := each.demands[0].target_displacement) < each.ultimate_displacement:
            reached = np.flatnonzero(np.maximum.accumulate(each.curve.displacement) <= target)[-1]
            failed = each.damage[reached] >= DAMAGE.index("failed in flexure")
            lost |= {label for label, numbers in piers.items() if failed[numbers].all()}
    if lost:
        names = "; ".join(sorted(lost)[:8]) + "..." * (len(lost) > 8)
        trace.warn(f"Every pier of these fails before the target displacement: {names}. Check what they carry.")
