"""Every method, by topic: the one list behind `wythe methods` and the manual."""

from wythe.core.results import Method
from wythe.lab.catalogue import LABORATORY
from wythe.materials.catalogue import MATERIALS
from wythe.motions.catalogue import MOTIONS
from wythe.risk import catalogue as risk
from wythe.structures import catalogue as structures
from wythe.structures.quick import analysis as quick
from wythe.walls.catalogue import WALL_TOPICS


def list_methods() -> dict[str, tuple[Method, ...]]:
    """All methods with their sources, ranges and inputs, by topic."""
    return WALL_TOPICS | {
        "materials": MATERIALS,
        "ground motions": MOTIONS,
        "design spectra": structures.SPECTRA,
        "time history": structures.HYSTERESIS,
        "buildings": structures.BUILDINGS,
        "quick procedures": tuple(quick.METHODS),
        "fragility": risk.FRAGILITY,
        "reliability": risk.RELIABILITY,
        "stocks": risk.STOCKS,
        "laboratory": LABORATORY,
    }
