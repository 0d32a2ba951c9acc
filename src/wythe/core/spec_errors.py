"""Pydantic's errors, reworded to name the key, the cause and the remedy."""

import re
from collections.abc import Sequence
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from wythe.core.errors import InputError, Problem, suggest

_MOST_PROBLEMS = 20
_EXPECTED = {
    "model_type": ("a table of keys", "Write it as a [table] with its keys below"),
    "tuple_type": ("a list", "Write a list in [brackets], or a table's name in [[double brackets]]"),
    "string_type": ("text", "Put it in quotes"),
    "bool_type": ("true or false", "Write it without quotes"),
    "float_type": ("a plain number", "Write it without quotes or unit"),
    "int_type": ("a whole number", "Write it without quotes or decimals"),
    "finite_number": ("a finite number", "Give its value"),
}


def explain(error: ValidationError, spec: Any) -> InputError:
    details = error.errors(include_url=False)
    # A misspelt key also shows up as a missing one; the misspelling is the better lead.
    details.sort(key=lambda detail: detail["type"] != "extra_forbidden")
    problems = [problem for detail in details[:_MOST_PROBLEMS] for problem in _problems(detail, spec)]
    return InputError.of(problems)


def _problems(detail: Any, spec: Any) -> list[Problem]:
    key, kind, given = _key(detail["loc"]), detail["type"], repr(detail["input"])[:60]
    context = detail.get("ctx", {})
    if isinstance(inner := context.get("error"), InputError):
        return [Problem(".".join(filter(None, (key, p.key))), p.cause, p.remedy) for p in inner.problems]
    if kind == "extra_forbidden":
        return [Problem(key, "unknown key", _nearest_key(spec, detail["loc"]))]
    if kind == "missing":
        return [Problem(key, "this key is missing", "Add it")]
    if kind == "literal_error":
        choices = re.findall(r"'([^']*)'", context["expected"]) or [context["expected"]]
        return [Problem(key, f"{given} is not a choice here", suggest(str(detail["input"]), choices))]
    if kind in _EXPECTED:
        expected, remedy = _EXPECTED[kind]
        return [Problem(key, f"expected {expected}, found {given}", remedy)]
    rule = detail["msg"].replace("Input should", "It must").replace("Tuple", "The list")
    return [Problem(key, f"{given} is not allowed", rule.removesuffix("."))]


def _key(location: Sequence[str | int]) -> str:
    """A dotted key, with list entries counted from one as a reader of the file would."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part[:60]}" for part in location)
    return "".join(parts).removeprefix(".")


def _nearest_key(spec: Any, location: Sequence[str | int]) -> str:
    table, word = spec, str(location[-1])
    for part in location[:-1]:
        if isinstance(part, str):
            table = _table_in(table.model_fields[part].annotation)
    homes = [
        name
        for name, field in spec.model_fields.items()
        if (home := _table_in(field.annotation)) and word in home.model_fields
    ]
    if len(homes) == 1:
        return f"It belongs under [{homes[0]}]"
    return suggest(word, [field.alias or name for name, field in table.model_fields.items()])


def _table_in(annotation: Any) -> Any:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_table_in, get_args(annotation))), None)
