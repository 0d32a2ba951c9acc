"""The in-plane behaviour of one wall."""

from wythe.core.dimensions import UnitSystem
from wythe.core.errors import InputError
from wythe.core.trace import Trace
from wythe.sections.interaction import interaction_envelope
from wythe.sections.moment_curvature import Limits
from wythe.sections.section import Section
from wythe.walls.model import WallModel
from wythe.walls.plan import plan_of
from wythe.walls.reinforced import methods
from wythe.walls.reinforced.analysis import analyse_directions
from wythe.walls.reinforced.wall import reinforced_wall
from wythe.walls.results import WallResult


def analyse_wall(model: WallModel, *, units: UnitSystem | None = None) -> WallResult:
    """Strength, stiffness, ductility and failure mode in both directions.

    Results are in SI base units. `units` only sets how messages quote values; it follows the model by default.
    """
    if not model.bars:
        raise InputError("bars", "the wall has none, and only reinforced walls can be analysed", "Add [[bars]]")
    trace = Trace(units or model.units)
    wall = reinforced_wall(model, trace)
    left, right = analyse_directions(wall, methods.METHODS, trace)
    plan = plan_of(wall.outline, wall.bars, wall.cell_length, tuple((z.start, z.end) for z in wall.zones))
    limits = Limits(crushing=model.masonry.crushing_strain is not None)
    return WallResult(
        model.name,
        tuple(trace.assumptions),
        tuple(trace.warnings),
        left,
        right,
        model,
        trace.units,
        tuple(trace.steps),
        plan,
        interaction_envelope(wall.section, limits=limits),
    )


def wall_section(model: WallModel) -> Section:
    """The effective section of a reinforced wall, for `moment_curvature` and `interaction_envelope`."""
    if not model.bars:
        raise InputError("bars", "only a reinforced wall has a section for the plane-section solver", "Add bars")
    return reinforced_wall(model, Trace(model.units)).section
