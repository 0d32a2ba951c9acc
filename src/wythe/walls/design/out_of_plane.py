"""The design checks of `wythe slender`."""

import math
from dataclasses import replace

from wythe.core.dimensions import NUMBER
from wythe.core.errors import InputError
from wythe.core.trace import Trace
from wythe.walls.design import basis
from wythe.walls.design.results import CaseCheck, DesignChecks
from wythe.walls.design.spec import LoadCase
from wythe.walls.slender.amrhein import Amrhein
from wythe.walls.slender.code_rules import Rules
from wythe.walls.slender.csa_rules import Csa
from wythe.walls.slender.eurocode_rules import Eurocode
from wythe.walls.slender.loads import Loads
from wythe.walls.slender.methods import unsuited
from wythe.walls.slender.panel import Panel
from wythe.walls.slender.tms_rules import TmsMagnifier, TmsPDelta

_RULES: dict[str, type[Rules]] = {"tms-402": TmsPDelta, "eurocode-6": Eurocode, "csa-s304": Csa, "amrhein": Amrhein}
CODES = tuple(_RULES)


def check_out_of_plane(panel: Panel, trace: Trace) -> DesignChecks:
    model, design = panel.model, panel.model.design
    assert design is not None
    if not panel.layers and design.code in ("tms-402", "amrhein"):
        raise basis.needs_bars(design.code)
    basis.warn_of_mean_strengths(model, trace)
    panel = replace(panel, span=replace(panel.span, imposed=True))
    cases = [(name, case, _loads(panel, key, case, trace)) for key, name, case in basis.named_cases(model)]
    factored = [loads for _, case, loads in cases if not case.service]
    kind = _tms_branch(panel, factored, trace) if design.code == "tms-402" else _RULES[design.code]
    if reason := unsuited(kind, panel):
        key = "design.second_order" if kind is TmsPDelta else "design.code"
        raise InputError(key, f"the method does not suit this wall. {reason.removesuffix('.')}", "Choose another")
    general = trace.under("Design check: the wall")
    rules = kind(panel, general, factored=True)
    checks = []
    for name, case, loads in cases:
        steps = trace.under(f"Design check: {name}")
        found = rules.service(loads, steps) if case.service else rules.checks(loads, steps, case)
        checks += [CaseCheck(name, None, check) for check in found]
    gravity = 0.0
    if design.code == "tms-402":
        gravity = panel.on_web(basis.gravity_load(model, trace))
    senses = {math.copysign(1.0, a.moment) for loads in factored for a in panel.span.actions(loads) if a.moment}
    checks += [CaseCheck(None, None, c) for c in (*rules.scope(), *rules.detailing(gravity, senses or {1.0}, general))]
    if model.wall.initial_bow:
        trace.warn("The design checks do not use wall.initial_bow. Add a real bow to the eccentricities.")
    if design.code == "csa-s304" and not panel.layers and model.masonry.flexural_tensile_strength:
        trace.warn("The design check takes masonry.flexural_tensile_strength as the specified value, not as a mean.")
    if design.code in ("tms-402", "amrhein") and len(factored) == len(cases):
        trace.assume("No load case has service = true, so the deflection is not checked.")
    if not panel.span.pinned and panel.span.top != "free" and design.code != "eurocode-6":
        trace.assume("In the design checks a fixed end shares the moments, but does not shorten the effective height.")
    return DesignChecks(design.code, rules.title, tuple(checks), rules.not_checked)


def _loads(panel: Panel, key: str, case: LoadCase, trace: Trace) -> Loads:
    wall = panel.model.wall
    pairs = (case.eccentricity_top, wall.eccentricity_top), (case.eccentricity_bottom, wall.eccentricity_bottom)
    eccentricities = [own if own is not None else usual or 0.0 for own, usual in pairs]
    if panel.span.top == "free" and case.eccentricity_bottom:
        trace.warn(f"{key}.eccentricity_bottom has no effect: under a free top it follows from the other loads.")
    elif panel.span.top != "free":
        supports = zip((panel.span.top, panel.span.bottom), eccentricities, strict=True)
        if any(support == "fixed" and eccentricity for support, eccentricity in supports):
            trace.assume("In the design checks an eccentricity at a fixed end is a moment that the floor passes on.")
    factor = trace.default("load_cases.weight_factor", case.weight_factor, 1.0, NUMBER, "where a case gives none")
    if case.pressure is None and wall.pressure:
        trace.warn(f"{key} has no pressure, and wall.pressure is not added to it.")
    load, pressure = panel.on_web(case.axial_load), case.pressure or 0.0
    loading = panel.loading(f"{key}.axial_load", load, factor * panel.weight, eccentricities, pressure, trace)
    # A light case must not be helped by more weight than it lists.
    loads = loading._replace(weight=min(loading.weight, load)).loads
    if pressure * panel.span.moment_at(loads._replace(lateral=0.0), 0.5) < 0:
        trace.warn(
            f"In {key} the pressure relieves the eccentricity. If it can reverse, add a case with the other sign."
        )
    return loads


def _tms_branch(panel: Panel, factored: list[Loads], trace: Trace) -> type[Rules]:
    """One branch for all load cases."""
    assert panel.model.design is not None
    if chosen := panel.model.design.second_order:
        return TmsPDelta if chosen == "p-delta" else TmsMagnifier
    p_delta = TmsPDelta(panel, Trace(keep_steps=False), factored=True)
    if panel.span.pinned and all(p_delta.stress_limit(loads).passes for loads in factored):
        trace.assume("design.second_order = p-delta.")
        return TmsPDelta
    trace.assume("design.second_order = magnifier, for every case (P-delta needs pinned ends and a low axial stress).")
    return TmsMagnifier
