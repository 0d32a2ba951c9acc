"""Long tables of readings, as loggers write them. Rows, headers and numbers are those of `table.py`."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from wythe.core.errors import InputError
from wythe.files.table import LARGEST_TABLE, MOST_COLUMNS, Cell, Row, Table, TableOptions, text_rows, workbook_bytes
from wythe.files.table_headers import Heading, Layout, find_layout, heading_of, is_missing, is_number, is_units
from wythe.files.table_numbers import Numbers
from wythe.files.text import decode, read_bytes
from wythe.sections.section import Array

_HEAD, _CHUNK = 400, 2000
_SPACES = " "


@dataclass
class Series:
    """A column of `values` for each heading. An empty or unreadable cell is NaN."""

    headings: list[Heading]
    values: Array
    faults: dict[int, InputError] = field(default_factory=dict)
    """The first unreadable cell of a column, which matters only if the column is used."""
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def series_of(table: Table) -> Series:
    """The numbers of a short table that may also hold text."""
    headings = [heading_of(place, [column.header], column.unit) for place, column in enumerate(table.columns)]
    series = Series(headings, np.empty(0), assumptions=list(table.assumptions))
    series.values = np.array([_numbers_in(row, series, table.numbers) for row in table.rows])
    return series


def read_series(path: Path, known: Callable[[str], bool], options: TableOptions) -> Series:
    """Read the numbers below a header of any number of rows. Names that are `known` help to find that header."""
    data = read_bytes(path, LARGEST_TABLE)
    if workbook_bytes(data):
        from wythe.files.workbook import sheet_rows

        rows = sheet_rows(data, options.sheet, lambda cells: sum(map(is_number, cells)) > 1, _HEAD)
        layout = _found(find_layout(rows[:_HEAD], known))
        body = [row for row in rows if row[0] >= layout.first_line]
        reader = _Reader(layout, "", _numbers(body, layout, options, ""), known)
        return reader.finish([reader.slowly(iter(body))])
    text = decode(data, options.encoding)
    lines = text.content.split("\n")
    layouts = {mark: _layout(lines[:_HEAD], mark, known) for mark in ("\t", ";", "|", ",", _SPACES)}
    mark = max(layouts, key=lambda each: found.merit if (found := layouts[each]) else (-1, 0, False))
    layout = _found(layouts[mark])
    start = layout.first_line - 1
    sample = lines[start : start + _HEAD] + lines[start :: max(len(lines) // _HEAD, 1)]
    reader = _Reader(layout, mark, _numbers(list(_rows(sample, mark, 0)), layout, options, mark), known)
    reader.series.assumptions += text.assumptions
    return reader.finish([reader.read(lines[at : at + _CHUNK], at) for at in range(start, len(lines), _CHUNK)])


def _found(layout: Layout | None) -> Layout:
    if layout is None:
        remedy = "Give a row of names with units, then the readings, parted by commas, semicolons, tabs or spaces"
        raise InputError("", "no columns of numbers were found", remedy)
    if layout.numeric[-1] >= len(layout.headings):
        cause = f"it has {layout.cells} cells, and the header {len(layout.headings)} names"
        raise InputError(f"line {layout.first_line}", cause, "Name every column, and check the decimal marks")
    if len(layout.headings) > MOST_COLUMNS:
        raise InputError("", f"the table has more than {MOST_COLUMNS} columns", "Remove those that are not needed")
    return layout


def _layout(lines: list[str], mark: str, known: Callable[[str], bool]) -> Layout | None:
    try:
        # A header is often written as a comment.
        rows = list(_rows([re.sub(r"^\s*(#|%|//) *(?=[^\d\s+.,;-])", "", line) for line in lines], mark, 0))
    except InputError:
        return None
    return find_layout(rows, known)


def _rows(lines: list[str], mark: str, before: int) -> Iterator[Row]:
    if mark == _SPACES:
        lines, mark = [_tabbed(line.strip()) for line in lines], "\t"
    return text_rows("\n".join(lines), mark, before)


def _tabbed(line: str) -> str:
    """Single spaces may lie within names where wider gaps part them, and before a unit in brackets."""
    if re.search(r"[^\W\d] [^\W\d]", line) and re.search(r"\s\s", line):
        return re.sub(r"\s\s+", "\t", line)
    return re.sub(r"\s+", "\t", re.sub(r"(?<=[^\s\])])\s+(?=[\[(])", "", line))


def _numbers(rows: list[Row], layout: Layout, options: TableOptions, mark: str) -> Numbers:
    cells = (cells[place] for _, cells in rows for place in layout.numeric if place < len(cells))
    return Numbers(cells, options.decimal, semicolons=mark == ";")


def _numbers_in(row: Row, series: Series, numbers: Numbers) -> list[float]:
    (line, cells), values = row, [np.nan] * len(series.headings)
    for place, cell in enumerate(cells[: len(values)]):
        cause, remedy = "", "Correct it, or empty the cell"
        try:
            if (value := numbers.read(cell)) is not None:
                values[place] = value
            elif place not in series.faults and not is_missing(cell):
                cause = f"'{cell!s:.40}' in the column '{series.headings[place].label}' is not a number"
        except InputError as error:
            cause, remedy = error.problems[0].cause, error.problems[0].remedy
        if cause:
            series.faults.setdefault(place, InputError(f"line {line}", cause, remedy))
    return values


class _Reader:
    """Reads regular stretches at NumPy's speed, and any other cell by cell."""

    def __init__(self, layout: Layout, mark: str, numbers: Numbers, known: Callable[[str], bool]) -> None:
        self.layout, self.mark, self.numbers, self.known = layout, mark, numbers, known
        self.series = Series(layout.headings, np.empty(0))
        self.width, self.labels = len(layout.headings), list[int]()
        self.empty = re.compile(rf"(?<![^\n{re.escape(mark)}])(?=[\n{re.escape(mark)}]|\Z)") if mark else None

    def read(self, lines: list[str], before: int) -> Array:
        with suppress(ValueError):
            return self._quickly([line for line in lines if line])
        if len(lines) > 50:
            half = len(lines) // 2
            return np.concatenate([self.read(lines[:half], before), self.read(lines[half:], before + half)])
        return self.slowly(_rows(lines, self.mark, before))

    def _quickly(self, lines: list[str]) -> Array:
        text, mark, decimal = "\n".join(lines), self.mark, self.numbers.decimal_mark
        if decimal is None or decimal == mark or not text.strip():
            raise ValueError
        if mark != _SPACES and text.count(mark) != len(lines) * (self.layout.cells - 1):
            raise ValueError
        text = text.replace("#N/A", "nan")
        if decimal == ",":
            text = text.replace(".", "?").replace(",", ".")
        values = np.full((len(lines), self.width), np.nan)
        if mark == _SPACES:
            read = np.loadtxt(text.split("\n"), comments=None, ndmin=2)
            if read.shape != values.shape:
                raise ValueError
            return read
        assert self.empty
        if mark * 2 in text or f"\n{mark}" in f"\n{text}" or f"{mark}\n" in f"{text}\n":
            text = self.empty.sub("nan", text)
        # Columns that were empty at first may start later.
        used = [place for place in range(min(self.width, self.layout.cells)) if place not in self.layout.texts]
        values[:, used] = np.loadtxt(
            text.split("\n"), delimiter=mark, usecols=used, comments=None, quotechar='"', ndmin=2
        )
        return values

    def slowly(self, rows: Iterator[Row]) -> Array:
        values = [_numbers_in(row, self.series, self.numbers) for row in rows if self._holds_readings(*row)]
        return np.array(values).reshape(-1, self.width)

    def _holds_readings(self, line: int, cells: list[Cell]) -> bool:
        words = [str(cell) for cell in cells if not is_number(cell) and not is_missing(cell)]
        numbers = any(is_number(cells[place]) for place in self.layout.numeric if place < len(cells))
        labelled = 0 in self.layout.numeric and words[:1] == cells[:1] and not re.match(r"[\d+.,-]", words[0])
        if words and (labelled or not numbers):
            repeated = [str(cell).lstrip("#% ") for cell in cells if cell != ""] in self.layout.above
            if not repeated and not numbers and (is_units(cells) or sum(map(self.known, words)) > 1):
                cause = "this row of names or units differs from those at the top"
                raise InputError(f"line {line}", cause, "Keep one table in a file")
            self.labels.append(line)
            return False
        if any(cell != "" for cell in cells[self.width :]) or (self.mark == _SPACES and len(cells) < self.width):
            cause = f"it has {len(cells)} cells, and the table {self.width} columns"
            raise InputError(f"line {line}", cause, "Check its separators and decimal marks")
        return True

    def finish(self, parts: list[Array]) -> Series:
        self.series.values = np.concatenate(parts)
        self.series.values[np.isinf(self.series.values)] = np.nan
        if self.labels:
            self.series.warnings.append(
                f"{len(self.labels)} row(s) of text among the readings were passed over, the first in line "
                f"{self.labels[0]}. The readings around them count as one test."
            )
        return self.series
