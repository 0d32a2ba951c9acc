"""The Italian NTC 2018 and its Circolare 7/2019, unreinforced piers.

Flexure, sliding and diagonal tension are the forms in `pier_mechanics`, with the constants here.
"""

from wythe.codes import pier_mechanics
from wythe.core.citations import Citation
from wythe.core.dimensions import NUMBER
from wythe.core.formulas import Notation, Symbol

SOURCE = Citation("NTC 2018", "Norme tecniche per le costruzioni, with Circolare 7/2019.")
BLOCK_STRESS = 0.85
SLIDING_FRICTION = 0.4
STRESS_LIMIT_SHARE = 0.065 / 0.7
JOINT_FRICTION = 0.577
UNIT_TENSION_SHARE = 0.1
UNIT_CRACKING_DIVISOR = 2.3
FLEXURAL_DRIFT = 0.01
SHEAR_DRIFT = 0.005
HOLLOW_UNIT_DIAGONAL_DRIFT = 0.004
NOTATION = Notation(pier_mechanics.NOTATION, interlock=Symbol("φ", NUMBER, "unit height over overlap"))
formula = NOTATION.formula


@formula("stepped_strength", SOURCE.at("Eq. C8.7.1.17"))
def stepped_cracking(
    shear_area: float, shape_factor: float, cohesion: float, friction: float, axial_stress: float, interlock: float
) -> float:
    """Stepped cracking of regular bond."""
    return shear_area / shape_factor * (cohesion + friction * axial_stress) / (1 + friction * interlock)
