"""Current standards applied to a pier. They take the web alone, with its share of the axial load."""

from wythe.codes import asce41_13, eurocode6, eurocode8_3, gb50011, ntc2018, nzsee_c8
from wythe.codes import pier_mechanics as mechanics
from wythe.core.citations import Citation
from wythe.core.dimensions import NUMBER, STRESS
from wythe.core.results import Method
from wythe.core.trace import Trace
from wythe.materials import typical
from wythe.walls.unreinforced.best_estimate import modulus_of, sliding_strength
from wythe.walls.unreinforced.outcome import Entry, Outcome
from wythe.walls.unreinforced.pier import MissingInputError, Pier

_HALF_STIFFNESS = "Half the elastic stiffness is used (unconfirmed)."


def web_stiffness(pier: Pier, trace: Trace) -> float:
    modulus, inertia = modulus_of(pier, trace.without_steps()), pier.web_area * pier.length**2 / 12
    return trace.apply(
        mechanics.elastic_stiffness, modulus, inertia, pier.web_area, pier.height, pier.outline.shear_span
    )


def _code_strength(pier: Pier, trace: Trace) -> float:
    given, basis = pier.masonry.specified_strength, "the mean strength, for code results"
    return trace.default("masonry.specified_strength", given, pier.strength, STRESS, basis)


def _factor(pier: Pier, name: str, trace: Trace) -> float:
    return trace.default(f"analysis.{name}", getattr(pier.model.analysis, name, None), 1.0, NUMBER, "no reduction")


def _rocking_and_crushing(
    pier: Pier, outcome: Outcome, weight: float, stress: float, strength: float, trace: Trace
) -> None:
    loads = (pier.fixity, pier.web_load - weight, weight, pier.length, pier.height)
    outcome.add("rocking", lambda: trace.apply(asce41_13.rocking, *loads))
    outcome.add("toe-crushing", lambda: trace.apply(asce41_13.toe_crushing, *loads, stress, strength))


def _asce_41_13(pier: Pier, outcome: Outcome, trace: Trace) -> None:
    weight, area = pier.web_weight(trace), pier.web_area
    top = pier.web_load - weight
    _rocking_and_crushing(pier, outcome, weight, top / area, _code_strength(pier, trace), trace)
    outcome.add("sliding", lambda: trace.apply(asce41_13.initial_sliding, pier.need("cohesion"), top, area))
    shape, cited = trace.apply(asce41_13.inverse_beta, pier.length, pier.height), trace.citing(asce41_13.STRENGTHS)
    outcome.add(
        "diagonal-tension",
        lambda: cited.apply(mechanics.diagonal_tension, area, pier.need("tensile_strength"), top / area, shape),
    )
    if outcome.mode is None:
        return
    outcome.stiffness = web_stiffness(pier, trace)
    if outcome.mode == "rocking":
        safety = trace.apply(asce41_13.rocking_life_safety_drift, pier.height, pier.length)
        outcome.drift_limits = {"immediate-occupancy": asce41_13.OCCUPANCY_DRIFT, "life-safety": safety}
    elif outcome.mode == "sliding":
        outcome.drift_limits = dict(asce41_13.SLIDING_DRIFTS)
        final = min(trace.apply(asce41_13.final_sliding, top), outcome.strength)
        drifts = (asce41_13.SLIDING_RESIDUAL_DRIFT, outcome.drift_limits["collapse-prevention"])
        outcome.backbone = [
            (outcome.strength / outcome.stiffness, outcome.strength),
            *((drift * pier.height, final) for drift in drifts),
        ]
    outcome.drift = outcome.drift_limits.get("life-safety") or outcome.brittle_drift(pier)
    outcome.notes.append("The drift is for Life Safety (unconfirmed)." if outcome.drift_limits else "Force-controlled.")


def _nzsee_c8(pier: Pier, outcome: Outcome, trace: Trace) -> None:
    cited, area = trace.citing(nzsee_c8.SOURCE), pier.web_area
    weight = pier.web_weight(trace)
    _rocking_and_crushing(pier, outcome, weight, pier.stress, pier.strength, cited)
    cohesion, friction = pier.needs("cohesion", "friction")
    stress = pier.mid_height_stress(trace.without_steps())
    tension = trace.apply(nzsee_c8.diagonal_tensile_strength, cohesion, friction, stress)
    shape = trace.apply(nzsee_c8.inverse_beta, pier.height, pier.length)
    outcome.strengths["diagonal-tension"] = cited.apply(mechanics.diagonal_tension, area, tension, stress, shape)
    outcome.strengths["sliding"] = trace.apply(nzsee_c8.sliding, area, cohesion, friction, pier.web_load)
    outcome.stiffness = web_stiffness(pier, trace)
    if outcome.mode == "rocking":
        outcome.drift = trace.apply(nzsee_c8.rocking_drift, pier.height, pier.length)
    else:
        outcome.drift = nzsee_c8.SLIDING_DRIFT if outcome.mode == "sliding" else outcome.brittle_drift(pier)


def _compressed_length_shear(pier: Pier, friction: float, cohesion: float, limit: float | None, trace: Trace) -> float:
    """The shear that equals the resistance of the length which that same shear leaves compressed."""
    load, arm = pier.web_load, pier.length / 2
    unlimited = sliding_strength(pier, friction, cohesion, load, arm, trace)
    return unlimited if limit is None else min(unlimited, sliding_strength(pier, 0.0, limit, load, arm, trace))


def _block_flexure(pier: Pier, stress: float, source: Citation, trace: Trace) -> float:
    arguments = (pier.web_load, pier.span, pier.length, stress, pier.thickness)
    return trace.citing(source).apply(mechanics.stress_block_strength, *arguments)


def head_joints(pier: Pier, trace: Trace) -> str:
    if pier.masonry.head_joints is None:
        trace.assume("masonry.head_joints = filled (for Eurocode 6).")
    return pier.masonry.head_joints or "filled"


def _eurocode_6(pier: Pier, outcome: Outcome, trace: Trace) -> None:
    factor, cited = _factor(pier, "material_factor", trace), trace.citing(eurocode6.SHEAR)
    design = trace.apply(mechanics.design_strength, _code_strength(pier, trace), factor)
    outcome.strengths["flexure"] = _block_flexure(pier, design, eurocode6.SOURCE.at("6.1.2"), trace)
    cohesion, unit = pier.needs("cohesion", "unit_strength")
    joints = head_joints(pier, trace)
    cohesion = trace.apply(mechanics.design_strength, eurocode6.COHESION_SHARE[joints] * cohesion, factor)
    limit = trace.apply(mechanics.design_strength, eurocode6.STRESS_LIMIT_SHARE[joints] * unit, factor)
    outcome.strengths["shear"] = _compressed_length_shear(pier, eurocode6.FRICTION / factor, cohesion, limit, cited)
    trace.assume("Eurocode 6 and GB 50011 take masonry.cohesion as their characteristic or design value.")


def _eurocode_8_3(pier: Pier, outcome: Outcome, trace: Trace) -> None:
    confidence, material = _factor(pier, "confidence_factor", trace), _factor(pier, "material_factor", trace)
    design = trace.apply(mechanics.design_strength, pier.strength, confidence)
    outcome.strengths["flexure"] = trace.apply(
        eurocode8_3.flexure, pier.length, pier.web_load, pier.span, pier.thickness, design
    )
    cohesion = trace.apply(mechanics.design_strength, pier.need("cohesion"), confidence * material)
    limit = trace.apply(
        mechanics.design_strength, eurocode8_3.STRESS_LIMIT_SHARE * pier.strength, confidence * material
    )
    cited = trace.citing(eurocode8_3.SOURCE.at("C.4.3.1"))
    shear = _compressed_length_shear(pier, eurocode6.FRICTION, cohesion, limit, cited)
    outcome.strengths["shear"] = shear
    if outcome.mode == "shear" and shear < _compressed_length_shear(
        pier, eurocode6.FRICTION, cohesion, None, trace.without_steps()
    ):
        outcome.notes.append("The stress limit on the compressed length governs.")
    damage = eurocode8_3.SHEAR_DRIFT
    if outcome.mode == "flexure":
        damage = trace.apply(eurocode8_3.flexural_drift, pier.span, pier.length)
    outcome.drift = eurocode8_3.NEAR_COLLAPSE_FACTOR * damage
    outcome.drift_limits = {"significant-damage": damage, "near-collapse": outcome.drift}
    outcome.stiffness = web_stiffness(pier, trace) / 2
    outcome.notes.append("The drift is for Near Collapse.")
    trace.assume(f"Eurocode 8-3 and NTC 2018: {_HALF_STIFFNESS.lower()}")


def _ntc_2018(pier: Pier, outcome: Outcome, trace: Trace) -> None:
    factor, masonry = _factor(pier, "confidence_factor", trace), pier.masonry
    area, stress = pier.web_area, pier.stress

    def design(key: str, share: float = 1.0) -> float:
        return trace.apply(mechanics.design_strength, share * pier.need(key), factor)

    block = trace.apply(mechanics.design_strength, ntc2018.BLOCK_STRESS * pier.strength, factor)
    outcome.strengths["flexure"] = _block_flexure(pier, block, ntc2018.SOURCE.at("7.8.2.2.1"), trace)
    shape = trace.citing(ntc2018.SOURCE).apply(mechanics.shape_factor, pier.height, pier.length)
    if masonry.tensile_strength is not None:
        cited = trace.citing(ntc2018.SOURCE.at("Eq. C8.7.1.16"))
        tension = design("tensile_strength")
        outcome.strengths["diagonal-tension"] = cited.apply(mechanics.diagonal_tension, area, tension, stress, shape)
    elif masonry.cohesion is None or masonry.unit_strength is None:
        raise MissingInputError("masonry.tensile_strength (irregular bond), or cohesion and unit_strength (regular)")
    if masonry.cohesion is None:
        outcome.notes.append("Sliding and stepped cracking are not checked: they need masonry.cohesion.")
    else:
        cohesion = design("cohesion")
        interlock = trace.default("masonry.interlock", masonry.interlock, 1.0, NUMBER, "unit height over overlap")
        outcome.strengths["stepped-cracking"] = trace.apply(
            ntc2018.stepped_cracking, area, shape, cohesion, ntc2018.JOINT_FRICTION, stress, interlock
        )
        limit = design("unit_strength", ntc2018.STRESS_LIMIT_SHARE) if masonry.unit_strength else None
        cited = trace.citing(ntc2018.SOURCE.at("7.8.2.2.2"))
        outcome.strengths["sliding"] = _compressed_length_shear(pier, ntc2018.SLIDING_FRICTION, cohesion, limit, cited)
    if masonry.unit_tensile_strength or masonry.unit_strength:
        given = masonry.unit_tensile_strength
        tension = design("unit_tensile_strength") if given else design("unit_strength", ntc2018.UNIT_TENSION_SHARE)
        outcome.strengths["unit-cracking"] = trace.citing(ntc2018.SOURCE.at("Eq. C8.7.1.18")).apply(
            mechanics.diagonal_tension, area, tension, stress, ntc2018.UNIT_CRACKING_DIVISOR * shape
        )
    if masonry.cohesion is not None and masonry.unit_strength is None:
        outcome.notes.append("The limits set by masonry.unit_strength are not checked.")
    outcome.drift = ntc2018.FLEXURAL_DRIFT if outcome.mode == "flexure" else ntc2018.SHEAR_DRIFT
    if masonry.kind == "hollow-clay" and outcome.mode not in ("flexure", "sliding"):
        outcome.drift = ntc2018.HOLLOW_UNIT_DIAGONAL_DRIFT
    outcome.drift_limits = {"collapse": outcome.drift}
    outcome.stiffness = web_stiffness(pier, trace) / 2
    trace.assume(f"Eurocode 8-3 and NTC 2018: {_HALF_STIFFNESS.lower()}")


def gb_compression_factor(pier: Pier, outcome: Outcome, trace: Trace) -> float:
    cohesion = pier.need("cohesion")
    ratio = pier.gross_stress / cohesion if cohesion else float("inf")
    factor, confirmed = gb50011.compression_factor(ratio, block=pier.masonry.kind in typical.BLOCK)
    if not confirmed:
        outcome.notes.append("This end of the code's table is unconfirmed.")
    source = gb50011.SOURCE.at("Table 7.2.6", unconfirmed=not confirmed)
    return trace.record(gb50011.NOTATION["compression_factor"], factor, "Interpolated for σ_0 / f_v.", source)


def _gb_50011(pier: Pier, outcome: Outcome, trace: Trace) -> None:
    outcome.meant_for(pier, {"calcium-silicate", *typical.BRICK, *typical.BLOCK})
    factor = gb_compression_factor(pier, outcome, trace)
    outcome.strengths["shear"] = trace.apply(
        gb50011.shear_resistance, factor, pier.need("cohesion"), pier.gross_web_area, 1.0
    )
    outcome.notes.append("Shear only.")
    trace.assume("Eurocode 6 and GB 50011 take masonry.cohesion as their characteristic or design value.")


ENTRIES: tuple[Entry, ...] = (
    (
        Method(
            "asce-41-13",
            "ASCE 41-13",
            "code",
            asce41_13.STRENGTHS,
            "Existing brick and block piers.",
            "cohesion, tensile_strength",
        ),
        _asce_41_13,
    ),
    (
        Method(
            "nzsee-c8", "NZSEE 2017, C8", "code", nzsee_c8.SOURCE, "Existing clay brick piers.", "cohesion, friction"
        ),
        _nzsee_c8,
    ),
    (
        Method(
            "eurocode-6",
            "Eurocode 6",
            "code",
            eurocode6.SHEAR,
            "New masonry; no drift limits.",
            "cohesion, unit_strength",
        ),
        _eurocode_6,
    ),
    (
        Method("eurocode-8-3", "Eurocode 8-3", "code", eurocode8_3.SOURCE, "Existing primary walls.", "cohesion"),
        _eurocode_8_3,
    ),
    (
        Method(
            "ntc-2018",
            "NTC 2018",
            "code",
            ntc2018.SOURCE.at("7.8.2.2 and C8.7.1"),
            "New and existing piers, in a pushover.",
            "tensile_strength, or cohesion and unit_strength",
        ),
        _ntc_2018,
    ),
    (
        Method(
            "gb-50011",
            "GB 50011-2010",
            "code",
            gb50011.SOURCE.at("7.2.7"),
            "Brick and small block; shear only.",
            "cohesion",
        ),
        _gb_50011,
    ),
)
