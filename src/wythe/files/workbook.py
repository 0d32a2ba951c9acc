"""Excel workbooks, in and out."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from itertools import chain, islice, takewhile
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell

from wythe.core.errors import InputError
from wythe.files.output import Sheet, atomically
from wythe.files.table import MOST_COLUMNS, Cell, Row

LARGEST_UNPACKED = 500_000_000
_LAST_ROW = 1_048_576
_UNCOMPUTED = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)


def sheet_rows(data: bytes, name: str | None, is_header: Callable[[list[Cell]], bool], searched: int) -> list[Row]:
    """The rows of the named sheet, or of the only one that has a header."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED:
                raise InputError(
                    "", f"the workbook unpacks to over {LARGEST_UNPACKED // 10**6} MB", "Save the table as CSV"
                )
            warnings.simplefilter("ignore")  # about styles and extensions, which carry no values
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheet = _chosen(book.worksheets, name, is_header, searched)
            # A formula that no spreadsheet has computed would otherwise read as an empty cell.
            markup = archive.read(sheet._worksheet_path)
            if uncomputed := _UNCOMPUTED.search(markup):
                raise InputError(
                    f"cell {uncomputed[1].decode()}",
                    "its formula has no stored result",
                    "Open the workbook and save it",
                )
            rows = list(_rows(sheet))
            _refuse_merged_values(markup, dict(rows))
            return rows
    except InputError:
        raise
    except Exception as error:  # a damaged archive or its XML can raise nearly anything
        raise InputError("", f"this is not a readable xlsx workbook ({error})", "Save it as .xlsx or CSV") from None


def _refuse_merged_values(markup: bytes, rows: dict[int, list[Cell]]) -> None:
    """A value merged over several rows is stored in the first alone."""
    for merged in re.finditer(rb'<mergeCell ref="([A-Z]+(\d+):[A-Z]+(\d+))"', markup):
        if merged[2] != merged[3] and any(isinstance(cell, float) for cell in rows.get(int(merged[2]), ())):
            raise InputError(f"cells {merged[1].decode()}", "they are merged over rows", "Give each row its own value")


def _chosen(sheets: list[Any], name: str | None, is_header: Callable[[list[Cell]], bool], searched: int) -> Any:
    titles = ", ".join(sheet.title for sheet in sheets)
    if name is not None:
        for sheet in sheets:
            if sheet.title.casefold() == name.casefold():
                return sheet
        raise InputError("--sheet", f"there is no sheet '{name}'", f"Use one of: {titles}")
    tables = [sheet for sheet in sheets if any(is_header(cells) for _, cells in islice(_rows(sheet), searched))]
    if len(tables) > 1:
        raise InputError(
            "", f"several sheets hold a table: {', '.join(s.title for s in tables)}", "Choose one with --sheet"
        )
    return (tables or sheets)[0]


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs store wrong ones
    width = 0
    numbered = takewhile(lambda row: row[0] <= _LAST_ROW, enumerate(sheet.iter_rows(values_only=True), 1))
    for number, values in numbered:
        cells = [_cell(value) for value in values[: MOST_COLUMNS + 1]]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            width = max(width, len(cells))
            yield number, [*cells, *[""] * (width - len(cells))]


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()


def write_workbook(path: Path, sheet: Sheet) -> None:
    book = openpyxl.Workbook(write_only=True)
    page = book.create_sheet(sheet.name)
    page.freeze_panes = "B2"

    def cell(value: object) -> object:
        if not isinstance(value, str) or not value.startswith(("=", "#")):
            return value
        text = WriteOnlyCell(page, value)
        text.data_type = "s"  # never a formula or an error code
        return text

    for row in chain([sheet.headers], sheet.rows):
        page.append([cell(value) for value in row])
    with atomically(path) as stream:
        book.save(stream)
