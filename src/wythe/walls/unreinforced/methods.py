"""The methods for unreinforced walls, and running one of them."""

import numpy as np

from wythe.core.citations import WYTHE
from wythe.core.results import Method
from wythe.core.trace import Trace
from wythe.walls.results import Curve, MethodResult
from wythe.walls.unreinforced import current_codes, older_codes, russell, workshop_block, workshop_brick
from wythe.walls.unreinforced.outcome import Outcome
from wythe.walls.unreinforced.pier import MissingInputError, Pier

BEST_ESTIMATE = Method(
    "best-estimate",
    "Best estimate, unreinforced",
    "best-estimate",
    WYTHE,
    "Brick, block and stone, 0.9 to 2.8 m high, shear span 0.3 to 2.2 times the length, axial stress to 0.6 f'm.",
)
_FUNCTIONS = dict(
    (*current_codes.ENTRIES, *older_codes.ENTRIES, *russell.ENTRIES, *workshop_brick.ENTRIES, *workshop_block.ENTRIES)
)
METHODS = tuple(_FUNCTIONS)
CURRENT_CODES = tuple(method for method, _ in current_codes.ENTRIES)
_KNOW_FLANGES = ("nzsee-2006", "fema-356", "asce-41-06", "yi-russell", "ba")
_WEB_ALONE = f"Except for {', '.join(_KNOW_FLANGES)}, the other methods take the web alone, with its share of the load."


def apply_method(method: Method, pier: Pier, trace: Trace) -> MethodResult:
    outcome = Outcome()
    try:
        _FUNCTIONS[method](pier, outcome, trace)
    except MissingInputError as error:
        outcome.missing += error.args
    strengths = outcome.strengths or None
    if outcome.missing:
        return MethodResult(method, "needs-input", strengths=strengths, note=f"Needs {', '.join(outcome.missing)}.")
    if pier.outline.flanges and strengths and method.id not in _KNOW_FLANGES:
        trace.assume(_WEB_ALONE)
    if outcome.outside:
        outcome.notes.append(f"Outside its range: {'; '.join(outcome.outside)}.")
    curve = _curve(outcome, pier)
    return MethodResult(
        method,
        "out-of-range" if outcome.outside else "ok",
        peak_shear=outcome.strength if strengths else None,
        mode=outcome.mode,
        strengths=strengths,
        stiffness=outcome.stiffness,
        ultimate_drift=outcome.drift,
        drift_limits=outcome.drift_limits or None,
        curve=curve,
        note=" ".join(outcome.notes) or None,
    )


def _curve(outcome: Outcome, pier: Pier) -> Curve | None:
    if not outcome.stiffness or outcome.drift is None:
        return None
    strength, last = outcome.strength, outcome.drift * pier.height
    corners = outcome.backbone or [(strength / outcome.stiffness, strength), (last, strength)]
    if len(corners) > 1 and corners[0][0] > corners[1][0] * (1 + 1e-9):
        outcome.notes.append("It reaches its drift limit before its strength.")
        corners = [(corners[1][0], corners[1][0] * outcome.stiffness)]
    displacement, shear = np.array([(0.0, 0.0), *corners]).T
    return Curve(np.maximum.accumulate(displacement), shear)
