"""wythe lab"""

import typer

from wythe.cli.lab_dynamic import decay, identify
from wythe.cli.lab_planning import protocol, scale
from wythe.cli.lab_static import bond, compare, cyclic, gauges, prisms

lab = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Reduce test data, and plan tests.")
for command in (cyclic, gauges, prisms, compare, decay, identify, bond, scale, protocol):
    lab.command()(command)
