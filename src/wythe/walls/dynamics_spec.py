"""The [dynamics] table of a wall file."""

from typing import Annotated

from pydantic import Field

from wythe.core.spec import Spec, number


class Dynamics(Spec):
    """For `wythe shake`."""

    damping: Annotated[float, number(0, 0.5)] | None = Field(None, description="Share of critical damping.")
