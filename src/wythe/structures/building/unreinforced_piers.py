"""An unreinforced pier in a frame: the wall layer's strengths and drifts, tabulated over load and shear span."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from wythe.core.errors import InputError
from wythe.core.trace import Trace
from wythe.structures import solver_layout as at
from wythe.structures.building.behaviour import Behaviour, axial_rule, cracking_shear, rocking_hinges
from wythe.structures.building.pier_models import PierSection
from wythe.structures.building.spec import BuildingAnalysis
from wythe.structures.system import Capacities
from wythe.walls.strengthening.analysis import DIAGONAL, coated_diagonal
from wythe.walls.strengthening.coatings import niu_coating
from wythe.walls.unreinforced.best_estimate import best_estimate, modulus_of
from wythe.walls.unreinforced.coefficients import calibrated
from wythe.walls.unreinforced.methods import CURRENT_CODES, apply_method
from wythe.walls.unreinforced.pier import MissingInputError, Pier, pier_of

FLEXURAL_MODES = ("flexure", "rocking", "toe-crushing")
_LOAD_STEPS = 20
_HIGHEST_LOAD = 0.98
_STIFFNESS_SHARES = {"eurocode-8-3": 0.5, "ntc-2018": 0.5, "asce-41-13": 1.0, "nzsee-c8": 1.0}
_CODES = {method.id: method for method in CURRENT_CODES}


class Strengths(NamedTuple):
    flexure: float
    shear: float
    drift: float
    mode: str


def stiffness_share(analysis: BuildingAnalysis) -> float:
    return analysis.stiffness_share or _STIFFNESS_SHARES.get(analysis.method) or calibrated().cracked_share


def strengths_of(pier: Pier, method: str, trace: Trace) -> Strengths:
    if method == "best-estimate":
        estimate = best_estimate(pier, trace)
        strengths, drift = estimate.strengths, estimate.drift
    else:
        result = apply_method(_CODES[method], pier, trace)
        if result.status == "needs-input":
            raise InputError("analysis.method", f"{method} lacks an input", str(result.note).rstrip("."))
        assert result.strengths and result.ultimate_drift is not None
        strengths, drift = result.strengths, result.ultimate_drift
    if (work := pier.model.strengthening) and work.coating:
        try:
            gain = niu_coating(pier, work, trace).changes[0]
        except MissingInputError as error:
            raise InputError("strengthening.coating", "it lacks an input", f"Give {error.args[0]}") from None
        diagonal = (*DIAGONAL, "diagonal-tension")
        strengths = {m: coated_diagonal(v, gain, work.damaged) if m in diagonal else v for m, v in strengths.items()}
    flexure = min(value for mode, value in strengths.items() if mode in FLEXURAL_MODES)
    shear = min(value for mode, value in strengths.items() if mode not in FLEXURAL_MODES)
    return Strengths(max(flexure, 0.0), max(shear, 0.0), max(drift, 1e-5), min(strengths, key=strengths.__getitem__))


def _loaded(pier: Pier, section: PierSection, own: float) -> Pier:
    """The pier under another load of its own. That on its flanges stays."""
    load = own + section.flange_load
    return replace(pier, load=load, arm=(own * section.own_position + section.flange_moment) / load)


def _table(pier: Pier, section: PierSection, method: str, trace: Trace) -> Capacities:
    squash, height = pier.area * pier.strength - section.flange_load, pier.height
    outlines = [replace(pier.outline, shear_span=span * height, fixed=span == 0.5) for span in at.SPANS]
    table = np.zeros((6, _LOAD_STEPS + 1, len(at.SPANS)))
    # The table is stretched a little, so that one of its loads is that under gravity.
    step = int(_LOAD_STEPS * (section.own_load / squash) ** 0.5)
    top = section.own_load * (_LOAD_STEPS / step) ** 2 if step > 3 else squash
    shares = np.linspace(0, 1, _LOAD_STEPS + 1) ** 2
    # Far above the gravity load, every third step is enough.
    steps = [n for n in range(len(shares)) if shares[max(n - 1, 0)] * top < 2 * section.own_load or n % 3 == 2]
    for step in steps:
        left = _loaded(pier, section, min(top * max(float(shares[step]), 1e-6), _HIGHEST_LOAD * squash))
        for sense, side in enumerate((left.reversed(), left)):
            if sense and not pier.outline.flanges:
                table[1::2, step] = table[0::2, step]
                continue
            found = [strengths_of(replace(side, outline=outline), method, trace) for outline in outlines]
            table[at.POSITIVE_MOMENT + sense, step] = found[at.SPANS.index(1.0)].flexure * height
            table[at.POSITIVE_SHEAR + sense, step] = [each.shear for each in found]
            table[at.POSITIVE_LIMIT + sense, step] = [each.drift for each in found]
    filling = np.array([np.interp(shares, shares[steps], unit) for unit in np.eye(len(steps))]).T
    return Capacities(np.ascontiguousarray(filling @ table[:, steps]), top)


def unreinforced_behaviour(section: PierSection, analysis: BuildingAnalysis, trace: Trace) -> Behaviour:
    """The steps in `trace` are those under gravity."""
    pier = _loaded(pier_of(section.model, trace.without_steps()), section, section.own_load)
    quiet, height, method = trace.without_steps(), pier.height, analysis.method
    sides = (pier.reversed(), pier)
    now = [strengths_of(side, method, trace if side is pier or pier.outline.flanges else quiet) for side in sides]
    upright = replace(pier.outline, shear_span=height, fixed=False)
    right, left = (max(strengths_of(replace(s, outline=upright), method, quiet).flexure, 1e-3) * height for s in sides)
    modulus = stiffness_share(analysis) * modulus_of(pier, quiet)
    if (work := pier.model.strengthening) and work.coating:
        stiffening = niu_coating(pier, work, quiet).changes[1]
        modulus *= stiffening.after / stiffening.before
    weaker = min(now, key=lambda each: min(each.flexure, each.shear))
    shear, rigidity = max(min(each.shear for each in now), 1e-3), modulus * pier.inertia
    capacities = _table(pier, section, method, Trace(keep_steps=False))
    return Behaviour(
        length=height,
        modulus=modulus,
        rigidity=rigidity,
        hinges=rocking_hinges(rigidity, height, (right, left)),
        shear=cracking_shear(modulus * pier.web_area / (3 * height), shear),
        moments=(right, left),
        shear_strength=shear,
        mode=weaker.mode,
        strength=min(weaker.flexure, weaker.shear),
        drift_limits=(now[0].drift, now[1].drift),
        axial=axial_rule(modulus * pier.web_area / height, pier.area * pier.strength - section.flange_load, 0.0),
        capacities=capacities,
    )
