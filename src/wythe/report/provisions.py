"""The summary of `wythe calculate`."""

from wythe.core.dimensions import UnitSystem
from wythe.report.document import Block, Notes, Paragraph, Table
from wythe.walls.provisions.provision import Calculation


def calculation_summary(result: Calculation, units: UnitSystem) -> list[Block]:
    rows = [
        (step.topic, step.symbol.dimension.show(step.value, units), step.title, str(step.source))
        for step in result.steps
    ]
    return [
        Table(result.method.name, ("Name", "Value", "Meaning", "Source"), rows, "lrll"),
        Paragraph(f"Range: {result.method.range}"),
        Notes("Warnings", result.warnings, warning=True),
        Notes("Assumptions", result.assumptions),
    ]
