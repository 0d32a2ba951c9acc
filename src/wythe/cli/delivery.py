"""Handing a result to the user in the forms that were asked for."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from wythe.cli.options import Units
from wythe.core.dimensions import UnitSystem
from wythe.core.errors import InputError

if TYPE_CHECKING:
    from wythe.core.results import Result
    from wythe.files.output import Sheet
    from wythe.report.document import Block


def system_of(units: Units | None) -> UnitSystem | None:
    return units.value if units else None


def print_json(data: dict[str, Any]) -> None:
    print(json.dumps(data, allow_nan=False))


@dataclass(frozen=True)
class Delivery:
    as_json: bool
    report: Path | None
    out: Path | None
    units: UnitSystem | None = None
    source: Path | tuple[Path, ...] = ()
    """The input files, which no output may replace."""

    def deliver(
        self, result: "Result", summary: Callable[[], Iterable["Block"]], sheets: Callable[[], Iterable["Sheet"]]
    ) -> None:
        """Print first, so that a file that cannot be written does not cost the result."""
        if self.as_json:
            print_json(result.to_dict())
        else:
            self.show(summary())
        self.save(result, sheets)

    def show(self, blocks: Iterable["Block"]) -> None:
        from wythe.report.console import print_blocks

        print_blocks(blocks)

    def save(self, result: Any, sheets: Callable[[], Iterable["Sheet"]], *, workbook: bool = False) -> None:
        if self.report:
            from wythe.report.write import write_report

            write_report(result, self.target(self.report), units=self.units or "si")
            typer.echo(f"Wrote {self.report}", err=True)
        if self.out:
            from wythe.files.output import write_csv

            files = {self.target(self.out / f"{sheet.name}.csv"): (write_csv, sheet) for sheet in sheets()}
            if workbook:
                from wythe.files.workbook import write_workbook

                files |= {self.target(self.out / f"{sheet.name}.xlsx"): (write_workbook, sheet) for sheet in sheets()}
            for path, (write, sheet) in files.items():
                write(path, sheet)
            typer.echo(f"Wrote {', '.join(path.name for path in files)} in {self.out}", err=True)

    def target(self, path: Path) -> Path:
        sources = self.source if isinstance(self.source, tuple) else (self.source,)
        if path.exists() and any(path.samefile(source) for source in sources):
            raise InputError("", "writing here would replace the input", "Choose another name", file=str(path))
        return path
