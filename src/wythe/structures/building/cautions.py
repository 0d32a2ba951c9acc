"""What the frame cannot represent in a building, and what it leaves unused."""

from wythe.core.errors import InputError
from wythe.core.trace import Trace
from wythe.structures.building.layout import Building
from wythe.structures.building.stretches import follows_a_wall


def check_floors(building: Building, trace: Trace) -> None:
    if building.planar:
        return
    for number, storey in enumerate(building.storeys):
        key = f"storeys[{number + 1}].floor"
        if storey.floor.stiffness and not follows_a_wall(building.model, building.angle):
            cause = f"{key} is flexible, and shears along the axes of the analysis, which follow no wall"
            raise InputError("analysis.angle", cause, "Remove the angle")
