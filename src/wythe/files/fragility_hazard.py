"""A hazard curve from a table."""

import math
import os
import re
from collections.abc import Callable
from pathlib import Path

from wythe.core.dimensions import ACCELERATION
from wythe.core.errors import InputError
from wythe.core.units import parse_unit
from wythe.files.table import Column, Table, TableOptions, read_table
from wythe.risk.hazard import Hazard, Measure

_INTENSITY = re.compile(r"(pga|intensity)|p?sa(?: ?\(? ?(\d+(?:[.,]\d+)?) ?s?\)?)?")
_RATE = re.compile(r"(?:annual )?(?:rate|frequency)(?: of exceedance)?")
_PERIOD = re.compile(r"return period")
_PROBABILITY = re.compile(r"(?:probability|poe)(?: of exceedance)? in (\d+) years?")
_YEARS = ("", "a", "y", "yr", "yrs", "year", "years")


def _words(name: str) -> str:
    return " ".join(name.casefold().replace("_", " ").split())


def _known(name: str) -> bool:
    return any(pattern.fullmatch(_words(name)) for pattern in (_INTENSITY, _RATE, _PERIOD, _PROBABILITY))


def load_hazard(path: str | os.PathLike[str], *, encoding: str | None = None, decimal: str | None = None) -> Hazard:
    """Read `pga [g]` or `sa(0.3) [g]` beside `annual rate`, `return period` or `probability in 50 years`."""
    try:
        try:
            table = read_table(Path(path), _known, TableOptions(encoding, decimal), numeric=_known)
        except InputError as error:
            if "column names was" not in str(error):
                raise
            raise InputError("", error.problems[0].cause, "Name the columns 'pga [g]' and 'annual rate'") from None
        return _hazard(table)
    except InputError as error:
        raise error.in_file(path) from None


def _hazard(table: Table) -> Hazard:
    known = [(place, column) for place, column in enumerate(table.columns) if _known(column.name)]
    shaking = [(*each, found) for each in known if (found := _INTENSITY.fullmatch(_words(each[1].name)))]
    if len(known) != 2 or len(shaking) != 1 or not shaking[0][1].unit:
        cause = "one column of intensities with a unit and one of rates are needed"
        raise InputError("", cause, "Name them like 'pga [g]' and 'annual rate'")
    place, column, found = shaking[0]
    other, frequency = next(each for each in known if each[0] != place)
    size, to_rate = parse_unit(column.unit, ACCELERATION)[0], _rate_reader(frequency)
    points = []
    for line, cells in table.rows:
        x, y = (table.numbers.read(cells[n]) if n < len(cells) else None for n in (place, other))
        if x is None or y is None or min(x, y) < 0 or math.isnan(rate := to_rate(y)):
            raise InputError(f"line {line}", "it needs an intensity and its rate, as possible numbers", "Correct it")
        if x > 0 and 0 < rate < math.inf:
            points.append((x * size, rate))
    left = len(table.rows) - len(points)
    notes = [f"{left} points of the hazard curve with a zero or a certainty are left out."] if left else []
    measure: Measure | None = None if found[1] == "intensity" else "pga" if found[1] else "sa"
    period = float(found[2].replace(",", ".")) if found[2] else None
    return Hazard([x for x, _ in points], [y for _, y in points], measure, period, (*notes, *table.assumptions))


def _rate_reader(column: Column) -> Callable[[float], float]:
    name, unit = _words(column.name), column.unit.casefold()
    if (within := _PROBABILITY.fullmatch(name)) and unit in ("", "%") and int(within[1]):
        whole, years = 100 if unit else 1, int(within[1])
        return lambda p: -math.log1p(-p / whole) / years if p < whole else math.inf if p == whole else math.nan
    if _PERIOD.fullmatch(name) and unit in _YEARS:
        return lambda period: 1 / period if period else math.inf
    if _RATE.fullmatch(name) and re.sub(r"^(1 ?)?/ ?|^per |\^?-1$", "", unit) in _YEARS:
        return float
    raise InputError(f"column '{column.header}'", "its unit is not understood", "Give it in years, or per year")
