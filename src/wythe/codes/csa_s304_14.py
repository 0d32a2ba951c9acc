"""CSA S304-14, slender walls. The resistance factors and the stress block are unconfirmed."""

from math import pi

from wythe.codes import second_order
from wythe.core.citations import Citation
from wythe.core.constants import MPa
from wythe.core.dimensions import LENGTH, NUMBER
from wythe.core.formulas import Notation, Symbol, clip

SOURCE = Citation("CSA S304-14", "Design of masonry structures. CSA Group.")
MAGNIFIER = SOURCE.at("10.7.4")
UNCONFIRMED = SOURCE.at("10.7.4", unconfirmed=True)
RESISTANCE = SOURCE.at("section resistance", unconfirmed=True)
BAR_WIDTH = SOURCE.at("width per bar", unconfirmed=True)
THICKNESSES_PER_BAR = 4
MASONRY_FACTOR, STEEL_FACTOR = 0.60, 0.85
REINFORCED_STIFFNESS_FACTOR, PLAIN_STIFFNESS_FACTOR = 0.75, 0.65
BLOCK_STRESS, USABLE_STRAIN = 0.85, 0.003
MODULUS_RATIO, LARGEST_MODULUS = 850.0, 20_000 * MPa
LEAST_ECCENTRICITY = 0.1
VERY_SLENDER = 30.0
NOTATION = Notation(
    second_order.NOTATION,
    kern=Symbol("e_k", LENGTH, "kern eccentricity"),
    stiffness_factor=Symbol("φ_e", NUMBER, "resistance factor for stiffness"),
    masonry_factor=Symbol("φ_m", NUMBER, "resistance factor for masonry"),
    dead_share=Symbol("β_d", NUMBER, "share of the moment due to dead load"),
    block_depth=Symbol("β_1", NUMBER, "depth of the stress block over that of the neutral axis"),
)
formula = NOTATION.formula


@formula("rigidity", UNCONFIRMED)
def reinforced_rigidity(
    modulus: float, inertia: float, cracked_inertia: float, eccentricity: float, kern: float
) -> float:
    """Effective rigidity of a reinforced wall."""
    return modulus * clip(
        0.25 * inertia - (0.25 * inertia - cracked_inertia) * (eccentricity - kern) / (2 * kern),
        min(cracked_inertia, 0.25 * inertia),
        0.25 * inertia,
    )


@formula("rigidity", MAGNIFIER)
def plain_rigidity(modulus: float, inertia: float) -> float:
    """Effective rigidity of an unreinforced wall."""
    return 0.4 * modulus * inertia


@formula("buckling_load", MAGNIFIER)
def critical_load(stiffness_factor: float, rigidity: float, dead_share: float, effective_height: float) -> float:
    """Critical load."""
    return pi**2 * stiffness_factor * rigidity / ((1 + 0.5 * dead_share) * effective_height**2)


@formula("block_depth", RESISTANCE)
def block_depth(strength: float) -> float:
    """Depth of the stress block."""
    return clip(0.8 - 0.01 * (strength / MPa - 20), 0.5, 0.8)


@formula("axial_strength", RESISTANCE)
def axial_resistance(masonry_factor: float, strength: float, area: float) -> float:
    """Largest axial resistance."""
    return 0.8 * 0.85 * masonry_factor * strength * area


@formula("axial_strength", UNCONFIRMED)
def very_slender_load(masonry_factor: float, strength: float, area: float) -> float:
    """Largest load on a wall more slender than 30."""
    return 0.1 * masonry_factor * strength * area


@formula("neutral_axis", UNCONFIRMED)
def balanced_depth(depth: float, yield_strength: float) -> float:
    """Deepest neutral axis in a wall more slender than 30."""
    return depth * 600 / (600 + yield_strength / MPa)
