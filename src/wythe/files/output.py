"""Writing results. A file appears whole or not at all, and text never becomes a formula."""

import csv
import io
import os
import secrets
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from wythe.core.errors import InputError

Cell = str | float | None


@dataclass(frozen=True)
class Sheet:
    """A table for a file called `name`."""

    name: str
    headers: Sequence[str]
    rows: Iterable[Sequence[Cell]]


@contextmanager
def atomically(path: Path) -> Iterator[BinaryIO]:
    """A stream that replaces the file only once everything is written."""
    target = path.resolve()
    partial = target.parent / f".wythe-{secrets.token_hex(6)}.part"
    try:
        if target.exists() and not target.is_file():
            raise InputError("", "this is not a regular file", "Give a file's name", file=str(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(target)
    except OSError as error:
        cause = f"it cannot be written: {(error.strerror or str(error)).lower()}"
        raise InputError("", cause, "Close it in other programs, or choose another place", file=str(path)) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def write_text(path: Path, content: str) -> None:
    with atomically(path) as stream:
        stream.write(content.encode("utf-8"))


def write_csv(path: Path, sheet: Sheet) -> None:
    with atomically(path) as stream:
        # The byte-order mark makes Excel read the file as UTF-8.
        text = io.TextIOWrapper(stream, encoding="utf-8-sig", newline="")
        writer = csv.writer(text)
        writer.writerow(map(_csv_cell, sheet.headers))
        writer.writerows([f"{c:.8g}" if type(c) is float else _csv_cell(c) for c in row] for row in sheet.rows)
        text.detach()


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.8g}"
    if isinstance(cell, str):
        return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
    return "" if cell is None else str(cell).lower()
