"""The command's entry point: its subcommands, and errors as exit statuses."""

import gc
import io
import logging
import sys
from typing import Annotated

import typer

from wythe import __version__
from wythe.cli import (
    building,
    calculate,
    charts,
    fragility,
    lab,
    methods,
    quick,
    record,
    reliability,
    serve,
    shake,
    slender,
    starters,
    stock,
    synthetic,
    validate,
    wall,
)
from wythe.core.errors import AnalysisError, InputError

BAD_INPUT, UNFINISHED = 2, 3

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["--help", "-h"]},
)
for command in (
    wall.wall,
    slender.slender,
    record.record,
    record.spectrum,
    record.suite,
    shake.shake,
    fragility.fragility,
    reliability.reliability,
    stock.stock,
    building.building,
    quick.quick,
    charts.charts,
    calculate.calculate,
    validate.validate,
    methods.methods,
    starters.new,
    starters.schema,
    serve.serve,
):
    app.command()(command)
app.add_typer(synthetic.synthetic, name="synthetic")
app.add_typer(lab.lab, name="lab")


def _print_version(asked: bool) -> None:
    if asked:
        print(f"wythe {__version__}")
        raise typer.Exit


@app.callback()
def _wythe(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Strength and earthquake behaviour of masonry walls and buildings."""


def main() -> None:
    # Loading Numba makes many lasting objects; sweeping them, now and at exit, costs a third of a short run.
    gc.set_threshold(1_000_000)
    try:
        run(sys.argv[1:])
    finally:
        gc.freeze()


def run(arguments: list[str]) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows console cannot print every name
    notices = logging.getLogger("wythe")
    notices.handlers = [logging.StreamHandler()]
    notices.setLevel(logging.INFO)
    try:
        app(arguments, prog_name="wythe")
    except (InputError, AnalysisError) as error:
        lines = str(error).split("\n")
        print(*(f"error: {_printable(line)}" for line in lines), sep="\n", file=sys.stderr)
        sys.exit(BAD_INPUT if isinstance(error, InputError) else UNFINISHED)


def _printable(line: str) -> str:
    """Messages quote the input, whose control characters must not reach the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in line)
