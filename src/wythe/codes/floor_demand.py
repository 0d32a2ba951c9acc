"""Walls shaken out of their plane by the floors of a building. The provisions are unconfirmed."""

from math import pi, sqrt

from wythe.codes.design_spectra import EC8
from wythe.core.citations import MECHANICS, Citation
from wythe.core.constants import GRAVITY
from wythe.core.dimensions import ACCELERATION, FORCE, LENGTH, LINE_LOAD, NUMBER, TIME
from wythe.core.formulas import Notation, Symbol
from wythe.core.symbols import COMMON

KINEMATIC = Citation("Circolare 617/2009", "Istruzioni per l'applicazione delle NTC 2008.").at(
    "C8A.4.2", unconfirmed=True
)
PARTS = EC8.at("4.3.5.2", unconfirmed=True)
NOTATION = Notation(
    COMMON,
    instability=Symbol("d*_0", LENGTH, "displacement of the equivalent oscillator at instability"),
    capacity=Symbol("d*_u", LENGTH, "its displacement capacity"),
    onset=Symbol("a*_0", ACCELERATION, "acceleration that starts the mechanism"),
    period=Symbol("T_s", TIME, "secant period of the rocking wall"),
    building_period=Symbol("T_1", TIME, "period of the building across the wall"),
    swaying=Symbol("S_d(T_1)", LENGTH, "spectral displacement of the building"),
    level=Symbol("z/H", NUMBER, "height of the supports over that of the building"),
    storeys=Symbol("n", NUMBER, "number of storeys"),
    at_ground=Symbol("S_d(T_s)", LENGTH, "displacement demand at the ground"),
    filtered=Symbol("Δ_d", LENGTH, "displacement demand at the supports"),
    ratio=Symbol("C/D", NUMBER, "capacity over demand"),
    thrust=Symbol("C", LINE_LOAD, "force of the yielding bars and the load above, per length"),
    line_moment=Symbol("m", FORCE, "moment strength per length"),
    line_weight=Symbol("w", LINE_LOAD, "weight of the wall per length"),
    divisor=Symbol("k", NUMBER, "8 between supports, 2 for a cantilever"),
    pga=Symbol("a_g S", ACCELERATION, "ground acceleration at the site"),
    demand=Symbol("a", ACCELERATION, "acceleration demand"),
)
formula = NOTATION.formula


@formula("capacity", KINEMATIC)
def rocking_capacity(instability: float) -> float:
    """Displacement capacity for life safety."""
    return 0.4 * instability


@formula("period", KINEMATIC)
def secant_period(capacity: float, onset: float) -> float:
    """Secant period, at 40% of the capacity."""
    return 2 * pi * sqrt(0.4 * capacity / ((1 - 0.4 * 0.4) * onset))


@formula("filtered", KINEMATIC)
def floor_displacement(swaying: float, level: float, storeys: float, period: float, building_period: float) -> float:
    """Displacement demand, filtered by the building."""
    return (
        swaying
        * level
        * 3
        * storeys
        / (2 * storeys + 1)
        * (period / building_period) ** 2
        / sqrt((1 - period / building_period) ** 2 + 0.02 * period / building_period)
    )


@formula("ratio", KINEMATIC)
def displacement_ratio(capacity: float, at_ground: float, filtered: float) -> float:
    """Capacity over demand."""
    return capacity / max(at_ground, filtered)


@formula("line_moment", MECHANICS)
def central_bar_moment(thrust: float, thickness: float, strength: float) -> float:
    """Moment strength with bars at mid-thickness."""
    return max(thrust * (thickness - thrust / (0.8 * strength)) / 2, 0)


@formula("onset", MECHANICS)
def yield_acceleration(line_moment: float, line_weight: float, height: float, divisor: float) -> float:
    """Acceleration at which the wall yields."""
    return divisor * line_moment * GRAVITY / (line_weight * height)


@formula("demand", PARTS)
def part_acceleration(pga: float, level: float) -> float:
    """Acceleration of a wall in resonance with the building, over a behaviour factor of 2."""
    return pga * (3 * (1 + level) - 0.5) / 2
