"""How much the page may ask for."""

from dataclasses import dataclass

LARGEST_UPLOAD = 20_000_000
# A file travels as Base64, beside a model.
LARGEST_REQUEST = LARGEST_UPLOAD * 4 // 3 + 2_000_000
MOST_WAITING = 16
DEEPEST_MODEL = 12


@dataclass(frozen=True)
class TimeLimits:
    """In seconds. Both leave room for a slow machine to compile its solvers."""

    live: float = 120.0
    run: float = 900.0
