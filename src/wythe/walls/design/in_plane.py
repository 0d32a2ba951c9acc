"""The design checks of `wythe wall`."""

from wythe.core.trace import Trace
from wythe.walls.design import basis, in_plane_eurocode
from wythe.walls.design.in_plane_cases import demands_of
from wythe.walls.design.in_plane_tms import check_tms
from wythe.walls.design.in_plane_ubc import check_ubc
from wythe.walls.design.results import DesignChecks
from wythe.walls.model import WallModel
from wythe.walls.outline import outline_of
from wythe.walls.reinforced.wall import reinforced_wall

CODES = ("tms-402", "eurocode-6", "ubc-1985")


def check_in_plane(model: WallModel, trace: Trace) -> DesignChecks:
    assert model.design is not None
    code, described = model.design.code, Trace(trace.units, keep_steps=False)
    basis.warn_of_mean_strengths(model, trace)
    if not model.bars:
        if code != "eurocode-6":
            raise basis.needs_bars(code)
        outline = outline_of(model, described)
        return in_plane_eurocode.check_plain(model, outline, demands_of(model, outline, trace), trace)
    wall = reinforced_wall(model, described)
    if model.flanges and code != "tms-402":
        trace.assume("The design check takes its flange widths from TMS 402 (unconfirmed).")
    if model.confinement:
        trace.assume("The design check gives no credit for confinement.")
    check = {"tms-402": check_tms, "ubc-1985": check_ubc, "eurocode-6": in_plane_eurocode.check_reinforced}[code]
    return check(wall, demands_of(model, wall.outline, trace), trace)
