"""All sets of tests."""

from dataclasses import dataclass

from wythe.core.results import Result
from wythe.validation import reinforced
from wythe.validation.comparison import Comparison


@dataclass(frozen=True)
class Validation(Result):
    sets: tuple[Comparison, ...]


def validate() -> Validation:
    """Predict every packaged test, and compare."""
    return Validation((*reinforced.he_priestley(), *reinforced.hervillard()))
