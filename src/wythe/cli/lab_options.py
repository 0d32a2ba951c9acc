"""What the laboratory commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from wythe.cli.delivery import Delivery

if TYPE_CHECKING:
    from wythe.lab.common import LabResult

File = Annotated[Path, Argument(help="A table: CSV, text or xlsx.", readable=False)]
Height = Annotated[str | None, Option(metavar="LENGTH", help='The specimen\'s height, as "2.4 m".')]
DisplacementUnit = Annotated[str | None, Option(metavar="UNIT", help="Of displacements whose header states none.")]
ForceUnit = Annotated[str | None, Option(metavar="UNIT", help="Of forces whose header states none.")]
Unit = Annotated[str | None, Option("--unit", metavar="UNIT", help="Of the columns whose headers state none.")]
Time = Annotated[str | None, Option("--time", metavar="COLUMN", help="The column of times.")]
TimeUnit = Annotated[str | None, Option(metavar="UNIT", help="Of times whose header states none.")]
Step = Annotated[float | None, Option("--dt", metavar="S", help="Seconds between rows, in place of --time.")]
Save = Annotated[Path | None, Option(metavar="FILE.toml", help="Write what was calibrated; --out does so too.")]


def items(text: str | None) -> list[str]:
    """A list parted by commas; or by semicolons, if its numbers have decimal commas."""
    return [item.strip() for item in text.split(";" if ";" in text else ",")] if text else []


def deliver(
    result: "LabResult", outputs: tuple[bool, Path | None, Path | None], *sources: Path | None, save: Path | None = None
) -> None:
    from wythe.files.lab_output import calibrated_model, lab_sheets
    from wythe.files.output import write_text
    from wythe.report.lab import lab_summary

    delivery = Delivery(*outputs, result.units, tuple(filter(None, sources)))
    delivery.deliver(result, lambda: lab_summary(result), lambda: lab_sheets(result))
    if text := calibrated_model(result):
        for path in filter(None, (save, delivery.out and delivery.out / "calibrated.toml")):
            write_text(delivery.target(path), text)
            typer.echo(f"Wrote {path}", err=True)
