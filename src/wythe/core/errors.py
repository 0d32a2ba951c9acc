"""The errors that Wythe raises on purpose."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


class WytheError(Exception):
    """Base of every error that carries a message meant for the user."""


@dataclass(frozen=True)
class Problem:
    """One fault in the input: where it is, what is wrong and what to do."""

    key: str
    cause: str
    remedy: str

    def __str__(self) -> str:
        return f"{self.key}{': ' if self.key else ''}{self.cause}.{f' {self.remedy}.' if self.remedy else ''}"


class InputError(WytheError, ValueError):
    """The input cannot be used. `problems` lists every fault that was found."""

    def __init__(self, key: str, cause: str, remedy: str, others: tuple[Problem, ...] = (), file: str = "") -> None:
        super().__init__(key, cause, remedy, others, file)
        self.problems = (Problem(key, cause, remedy), *others)
        self.file = file

    @classmethod
    def of(cls, problems: Iterable[Problem], file: str = "") -> "InputError":
        first, *others = problems
        return cls(first.key, first.cause, first.remedy, tuple(others), file)

    def in_file(self, file: object) -> "InputError":
        return InputError.of(self.problems, self.file or str(file))

    def __str__(self) -> str:
        prefix = f"{self.file}: " if self.file else ""
        return "\n".join(f"{prefix}{problem}" for problem in self.problems)


class AnalysisError(WytheError):
    """The analysis could not finish. The message says how far it came."""


def suggest(word: str, choices: Iterable[str]) -> str:
    """A remedy for a word that is not among the choices: the nearest one, or all of them."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(word.lower()[:80], by_lower_case, n=1, cutoff=0.6)
    if nearest:
        return f"The nearest is '{by_lower_case[nearest[0]]}'"
    return "Use one of: " + ", ".join(by_lower_case.values())
