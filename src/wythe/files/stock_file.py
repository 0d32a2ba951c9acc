"""A stock of buildings, or a scenario of shaking by district, from a table."""

import math
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import lru_cache
from pathlib import Path

import numpy as np

from wythe.core.dimensions import NUMBER
from wythe.core.errors import InputError, suggest
from wythe.core.units import parse_quantity, parse_unit
from wythe.files.table import Cell, Column, Table, TableOptions, read_table
from wythe.files.table_numbers import Numbers
from wythe.risk.stock_table import CHOICES, QUANTITIES, TEXTS, Stock
from wythe.sections.section import Array

_ALIASES = {"id": "name", "building": "name", "building_id": "name", "lon": "longitude", "lng": "longitude"}
_ALIASES |= {"lat": "latitude", "stories": "storeys", "k": "coefficient", "kind": "masonry_kind"}
_KEYS = (*TEXTS, *QUANTITIES, *CHOICES)
_ROMAN = {
    name: n for n, name in enumerate(("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"), 1)
}
_SWITCHES = {"true": "yes", "1": "yes", "false": "no", "0": "no"}
_TOTALS = {case(word) for word in ("total", "totals", "sum", "grand total") for case in (str, str.title, str.upper)}
_DEGREES = ("deg", "degree", "degrees", "°")


def _plain_name(name: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", name.casefold()))


@lru_cache(maxsize=1024)
def _key(name: str) -> str | None:
    key = _ALIASES.get(_plain_name(name), _plain_name(name))
    return key if key in _KEYS else None


def load_stock(
    path: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    ignore_columns: Iterable[str] = (),
) -> Stock:
    """Read a table of buildings, CSV or xlsx. A cell that cannot be used gives its row an error."""
    ignored = {_plain_name(name) for name in ignore_columns}
    try:
        table = read_table(
            Path(path),
            lambda name: _key(name) is not None,
            TableOptions(encoding, decimal, sheet),
            least_known=1,
            numeric=lambda name: _key(name) in QUANTITIES and _plain_name(name) not in ignored,
        )
        return _stock(Path(path).stem, table, ignored)
    except InputError as error:
        raise error.in_file(path) from None


def load_scenario(path: str | os.PathLike[str], *, encoding: str | None = None, decimal: str | None = None) -> Stock:
    """Read a table of `district` with `intensity`, `pga` or both."""
    table, seen = load_stock(path, encoding=encoding, decimal=decimal), set()
    for row, district in enumerate(table.districts):
        line = f"line {table.lines[row]}"
        if row in table.errors:
            raise InputError(line, table.errors[row].removesuffix("."), "", file=str(path))
        if (
            not district
            or district.casefold() in seen
            or math.isnan(np.fmax(table["intensity"][row], table["pga"][row]))
        ):
            raise InputError(
                line, "it needs a district of its own, and an intensity or pga", "Correct it", file=str(path)
            )
        seen.add(district.casefold())
    return table


def _places(table: Table, ignored: set[str]) -> tuple[dict[str, int], list[str]]:
    """Where each key is, and the other columns: a register has many, but one that looks like a slip is an error."""
    places: dict[str, int] = {}
    unused = []
    keys = [_key(column.name) for column in table.columns]
    for place, (column, key) in enumerate(zip(table.columns, keys, strict=True)):
        name, where = _plain_name(column.name), f"column '{column.header}'"
        if not name or name in ignored or _plain_name(column.header) in ignored:
            continue
        if key in places:
            raise InputError(where, f"{key} is given twice", "Pass over one with --ignore-column")
        if key:
            places[key] = place
        elif nearest := get_close_matches(name[:80], [each for each in _KEYS if each not in keys], 1, 0.8):
            raise InputError(
                where, "unknown key", f"The nearest is '{nearest[0]}'; or pass over it with --ignore-column"
            )
        else:
            unused.append(column.header)
    if not places:
        raise InputError("", "no column is left to read", "Ignore fewer")
    return places, unused


def _stock(name: str, table: Table, ignored: set[str]) -> Stock:
    (places, unused), rows, width = _places(table, ignored), table.rows, len(table.columns)
    errors = {
        row: "The row has more cells than there are columns. Put quotes around text with a separator in it."
        for row, (_, cells) in enumerate(rows)
        if len(cells) > width and any(cell != "" for cell in cells[width:])
    }

    def cells_of(key: str) -> list[Cell]:
        place = places.get(key, width + 10**6)
        return [cells[place] if place < len(cells) else "" for _, cells in rows]

    columns = {
        key: _values(key, cells_of(key), _reader(key, table.columns[place], table.numbers), errors)
        for key, place in places.items()
        if key not in TEXTS
    }
    names = [_text(cell) or f"line {line}" for cell, (line, _) in zip(cells_of("name"), rows, strict=True)]
    bare = []
    for row, (line, cells) in enumerate(rows):
        if cells[0] in _TOTALS or len(cells) == 1 < width:
            errors[row] = "The row looks like a total or a note, not a building. Remove it."
        elif width > 2 and cells[1] == "" and cells.count("") == len(cells) - 1:
            bare.append(line)
    spellings: dict[str, str] = {}
    districts = [spellings.setdefault(text.casefold(), text) for text in map(_text, cells_of("district"))]
    warnings = [f"These columns are not used: {', '.join(map(_text, unused))}."] if unused else []
    if bare:
        warnings.append(
            f"Rows with one cell count as buildings; remove any notes ({len(bare):,}, from line {bare[0]})."
        )
    if repeated := len(names) - len(set(names)):
        warnings.append(f"{repeated:,} rows repeat the name of an earlier one. Each counts as a building.")
    currency = _text(table.columns[places["value"]].unit) if "value" in places else ""
    lines = np.array([line for line, _ in rows])
    return Stock(name, names, districts, columns, errors, lines, currency, table.assumptions, tuple(warnings))


def _text(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return cell if cell.isprintable() else " ".join("".join(c if c.isprintable() else " " for c in cell).split())


def _values(key: str, cells: Sequence[Cell], read: Callable[[Cell], float], errors: dict[int, str]) -> Array:
    # Most columns hold few different values, which are each read once.
    known: dict[Cell, float] = dict.fromkeys(cells, math.nan)
    faults: dict[Cell, str] = {}
    for cell in known:
        try:
            known[cell] = math.nan if cell == "" else read(cell)
        except InputError as error:
            faults[cell] = _text(f"{key}: {error}")
    if faults:
        _note(cells, faults, errors)
    return np.fromiter(map(known.__getitem__, cells), float, len(cells))


def _note(cells: Sequence[Cell], faults: Mapping[Cell, str], errors: dict[int, str]) -> None:
    for row, cell in enumerate(cells):
        if cell in faults:
            errors.setdefault(row, faults[cell])


def read_intensity(text: str, numbers: Numbers | None = None) -> float:
    """In Arabic or Roman numerals."""
    value = _ROMAN.get(text.strip().upper()) or (numbers or Numbers((), None, semicolons=False)).read(text.strip())
    if value is None:
        raise InputError("", f"'{text[:40]}' is not an intensity", "Write it like 8, 7.5 or VIII")
    return float(value)


def _reader(key: str, column: Column, numbers: Numbers) -> Callable[[Cell], float]:
    if key in CHOICES:
        return lambda cell: _choice(_plain_name(_text(cell)).replace("_", "-"), CHOICES[key])
    quantity, size = QUANTITIES[key], _unit_size(key, column)
    lowest, highest, dimension = quantity.lowest, quantity.highest, quantity.dimension

    def read(cell: Cell) -> float:
        number = float(cell) if isinstance(cell, float) or numbers.is_plain(cell) else numbers.read(cell)
        if number is not None and size is None:
            raise InputError("", f"{number:g} has no unit", f"Name the column like '{key} [{dimension.label('si')}]'")
        value = number * (size or 1.0) if number is not None else _in_words(key, str(cell), numbers)
        if not lowest <= value <= highest or (quantity.whole and value % 1):
            span = f"{dimension.show(lowest, 'si')} to {dimension.show(highest, 'si')}"
            cause = f"{_text(cell)[:40]} is not {'a whole number ' * quantity.whole}in the range {span}"
            raise InputError("", cause, "Check the number and its unit")
        return value

    return read


def _in_words(key: str, cell: str, numbers: Numbers) -> float:
    if key == "intensity":
        return read_intensity(cell, numbers)
    parts = re.fullmatch(r"([-+\d.,]+) *([A-Za-z%].*)", cell[:80])
    if parts and (number := numbers.read(parts[1])) is not None:
        if QUANTITIES[key].dimension is not NUMBER:
            return float(parse_quantity(f"{number:.15g} {parts[2]}", QUANTITIES[key].dimension))
        if parts[2] == "%" and "ratio" in key:
            return number / 100
    raise InputError("", f"'{cell[:40]}' is not a number", "Correct it, or leave it empty")


def _choice(word: str, choices: Sequence[str]) -> float:
    word = _SWITCHES.get(word, word)
    if word not in choices:
        raise InputError("", f"'{word[:40]}' is not known", suggest(word, choices))
    return choices.index(word)


def _unit_size(key: str, column: Column) -> float | None:
    """None if each cell must bring its own unit."""
    dimension, unit = QUANTITIES[key].dimension, column.unit
    try:
        if dimension is not NUMBER:
            return parse_unit(unit, dimension)[0] if unit else None
        if unit == "%" and "ratio" in key:
            return 0.01
        if unit and key != "value" and not (key.endswith("itude") and unit.lower() in _DEGREES):
            raise InputError("", f"{key} takes no unit", "Remove it")
    except InputError as error:
        raise InputError(f"column '{column.header}'", error.problems[0].cause, error.problems[0].remedy) from None
    return 1.0
