"""wythe wall"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument

from wythe.cli import options
from wythe.cli.delivery import Delivery, system_of
from wythe.core.errors import InputError


def wall(
    file: Annotated[Path, Argument(help="A wall file (TOML).", readable=False)],
    as_json: options.Json = False,
    report: options.Report = None,
    out: options.Out = None,
    units: options.Shown = None,
    encoding: options.Encoding = None,
) -> None:
    """In-plane strength, stiffness, ductility and failure mode."""
    from wythe.files.model_file import read_wall
    from wythe.files.result_sheets import wall_sheets
    from wythe.report.wall import wall_summary
    from wythe.walls.analysis import analyse_wall

    model, text = read_wall(file, encoding)
    try:
        result = analyse_wall(model, units=system_of(units))
    except InputError as error:
        raise error.in_file(file) from None
    result = replace(result, assumptions=result.assumptions + text.assumptions)
    delivery = Delivery(as_json, report, out, result.units, file)
    delivery.deliver(result, lambda: wall_summary(result), lambda: wall_sheets(result))
