"""The one reader of tables: CSV, tab-separated text and xlsx, as people save them."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from wythe.core.errors import InputError
from wythe.core.units import is_unit
from wythe.files.table_numbers import Numbers
from wythe.files.text import decode, read_bytes

LARGEST_TABLE = 200_000_000
MOST_COLUMNS = 1000
HEADER_ROWS_SEARCHED = 100
Cell = str | float
Row = tuple[int, list[Cell]]
"""A line number and its cells. Text is stripped, and an empty cell is ""."""
_DELIMITERS = ",;\t|"
_UNIT = re.compile(r"(.*?)\s*[\[(]\s*([^\[\]()]*?)\s*[\])]")
_NO_UNIT = ("", "-", "–", "—", "/")


@dataclass(frozen=True)
class Column:
    header: str
    name: str
    """The header without its unit."""
    unit: str


@dataclass(frozen=True)
class Table:
    columns: list[Column]
    rows: list[Row]
    numbers: Numbers
    assumptions: tuple[str, ...]


@dataclass(frozen=True)
class TableOptions:
    """What the user can settle when a file is ambiguous."""

    encoding: str | None = None
    decimal: str | None = None
    sheet: str | None = None


def read_table(
    path: Path,
    known: Callable[[str], bool],
    options: TableOptions,
    *,
    least_known: int = 2,
    numeric: Callable[[str], bool] = bool,
) -> Table:
    """Read a table. Its header is the row with the most names that are `known`; rows above it are titles.

    Only the columns whose names are `numeric` decide the decimal mark.
    """
    data = read_bytes(path, LARGEST_TABLE)

    def score(cells: list[Cell]) -> int:
        return sum(isinstance(cell, str) and known(_column(cell).name) for cell in cells[:MOST_COLUMNS])

    delimiter = ""
    assumptions: tuple[str, ...] = ()
    if workbook_bytes(data):
        from wythe.files.workbook import sheet_rows

        rows = sheet_rows(data, options.sheet, lambda cells: score(cells) >= least_known, HEADER_ROWS_SEARCHED)
    else:
        text = decode(data, options.encoding)
        assumptions = text.assumptions
        delimiter = max(_DELIMITERS, key=lambda mark: max(map(score, _first_rows(text.content, mark)), default=0))
        rows = list(text_rows(text.content, delimiter))
    scores = [score(cells) for _, cells in rows[:HEADER_ROWS_SEARCHED]]
    if max(scores, default=0) < least_known:
        cause = "no row of column names was recognised" if rows else "the table is empty"
        raise InputError("", cause, "Put the names in one row, separated by commas, semicolons or tabs")
    place = scores.index(max(scores))
    header, body = rows[place][1], rows[place + 1 :]
    if len(header) > MOST_COLUMNS:
        raise InputError("", f"the table has more than {MOST_COLUMNS} columns", "Remove those that are not needed")
    columns = [_column(str(cell)) for cell in header]
    units = body.pop(0) if body and _is_units_row(body[0][1]) else (0, [])
    columns = _with_units(columns, units)
    body = [row for row in body if row[1] != header and row[1] != units[1]]
    if not body:
        raise InputError("", "the table has column names but no rows", "Add a row below them")
    above = [row for row, found in zip(rows[:place], scores, strict=False) if 2 * found > scores[place]]
    if above and not any(_has_numbers(cells) for line, cells in rows[:place] if line > above[0][0]):
        above = []
    for line, cells in (*above, *(row for row in body if not _has_numbers(row[1]))):
        if 2 * score(cells) > scores[place] or _is_units_row(cells):
            cause = f"this row of names or units differs from the one in line {rows[place][0]}"
            raise InputError(f"line {line}", cause, "Keep one table in a file")
    used = [number for number, column in enumerate(columns) if numeric(column.name)]
    values = (cells[number] for _, cells in body for number in used if number < len(cells))
    return Table(columns, body, Numbers(values, options.decimal, semicolons=delimiter == ";"), assumptions)


def workbook_bytes(data: bytes) -> bool:
    """Whether a file is an xlsx workbook rather than text."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("", "this is an old or password-protected Excel file", "Save it as .xlsx or CSV")
    return data.startswith(b"PK\x03\x04")


def _has_numbers(cells: list[Cell]) -> bool:
    return any(isinstance(cell, float) or cell.lstrip("-+.,")[:1].isdigit() for cell in reversed(cells))


def _column(header: str) -> Column:
    text = " ".join(header.lstrip("#").split())
    parts = _UNIT.fullmatch(text) if len(text) < 200 else None
    if parts is None or parts[2].isdigit():
        return Column(header, text, "")
    return Column(header, parts[1], "" if parts[2] in _NO_UNIT else parts[2])


def _first_rows(content: str, delimiter: str) -> Iterator[list[Cell]]:
    try:
        yield from (cells for _, cells in islice(text_rows(content[:500_000], delimiter), HEADER_ROWS_SEARCHED))
    except InputError:
        return


def text_rows(content: str, delimiter: str, before: int = 0) -> Iterator[Row]:
    """The rows that hold anything, of text that follows so many lines `before` it."""
    reader = csv.reader(io.StringIO(content), delimiter=delimiter, skipinitialspace=True)
    # Lines of numbers inside one cell are rows that an open quote has swallowed.
    swallowed = re.compile(rf"\n.*\d *{re.escape(delimiter)} *\d")
    line = 0
    try:
        for raw in reader:
            cells: list[Cell] = [cell.strip() for cell in raw]
            if reader.line_num > line + 1 and any(swallowed.search(cell) for cell in raw):
                raise csv.Error("a quote is not closed")
            if any(cells) and not (raw[0].startswith("#") and not any(cells[1:])):
                yield before + line + 1, cells
            line = reader.line_num
    except csv.Error as error:
        raise InputError(f"line {before + line + 1}", f"this row cannot be read: {error}", "Check its quotes") from None


def _unit_in(cell: Cell) -> str:
    unit = str(cell).strip("[]() ")
    return "" if unit in _NO_UNIT else unit


def _is_units_row(cells: list[Cell]) -> bool:
    units = [unit for cell in cells if (unit := _unit_in(cell))]
    return not _has_numbers(cells) and 2 * sum(map(is_unit, units)) > len(units)


def _with_units(columns: list[Column], row: Row) -> list[Column]:
    line, cells = row
    merged: list[Column] = []
    for column, cell in zip(columns, [*cells, *[""] * len(columns)], strict=False):
        unit = _unit_in(cell)
        if column.unit and unit and unit.lower() != column.unit.lower():
            raise InputError(f"line {line}", f"'{column.header}' has the unit '{unit}' below it", "Give one unit")
        # The first cell often labels the row, as in "units".
        label = not merged and not is_unit(unit)
        merged.append(Column(column.header, column.name, column.unit or ("" if label else unit)))
    return merged
