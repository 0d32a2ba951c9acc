"""The methods for one wall, and the choice among them by `--method`."""

from collections.abc import Iterable

from wythe.core.errors import InputError, suggest
from wythe.core.results import Method
from wythe.walls.reinforced import methods as reinforced
from wythe.walls.slender import methods as slender
from wythe.walls.strengthening import analysis as strengthening
from wythe.walls.unreinforced import methods as unreinforced

CURRENT_CODES = (reinforced.TMS_402, *unreinforced.CURRENT_CODES)
_WALL_METHODS = (*reinforced.METHODS, *unreinforced.METHODS)
WALL_TOPICS: dict[str, tuple[Method, ...]] = {
    "reinforced walls": (reinforced.BEST_ESTIMATE, *reinforced.METHODS),
    "unreinforced walls": (unreinforced.BEST_ESTIMATE, *unreinforced.METHODS),
    "strengthening": strengthening.METHODS,
    "slender walls": (slender.BEST_ESTIMATE, *slender.METHODS, *slender.ROCKING_METHODS),
}


def wall_methods(names: str | Iterable[str]) -> tuple[Method, ...]:
    """The in-plane methods with these ids, or the groups "all", "codes" (the current ones) and "best-estimate"."""
    choices: dict[str, Iterable[Method]] = {"all": _WALL_METHODS, "codes": CURRENT_CODES, "best-estimate": ()}
    choices |= {method.id: (method,) for method in _WALL_METHODS}
    chosen: set[Method] = set()
    for entry in [names] if isinstance(names, str) else names:
        for name in entry.lower().replace(",", " ").split():
            if name not in choices:
                raise InputError("method", f"there is no method '{name}'", suggest(name, choices))
            chosen.update(choices[name])
    return tuple(method for method in _WALL_METHODS if method in chosen)
