"""Any result as an HTML report."""

import os
from pathlib import Path

from wythe.codes.site import SiteResult
from wythe.core.dimensions import UnitSystem
from wythe.core.results import Result
from wythe.files.output import write_text
from wythe.files.table_results import TableResults
from wythe.lab.common import LabResult
from wythe.motions.analysis import RecordResult
from wythe.motions.suite import Suite
from wythe.report.building import building_document, comparison_document
from wythe.report.charts import charts_document
from wythe.report.document import Document
from wythe.report.fragility import fragility_document
from wythe.report.lab import lab_document
from wythe.report.motions import record_document, site_document, suite_document
from wythe.report.quick import quick_document
from wythe.report.reliability import reliability_document
from wythe.report.shake import shake_document
from wythe.report.slender import slender_document
from wythe.report.stock import stock_document
from wythe.report.table import table_document
from wythe.report.validation import validation_document
from wythe.report.wall import wall_document
from wythe.risk.fragility_results import FragilityResult
from wythe.risk.reliability_results import ReliabilityResult
from wythe.risk.stock_results import StockResult
from wythe.structures.building.results import BuildingResult, Comparison
from wythe.structures.quick.results import QuickResult
from wythe.structures.shake_results import ShakeResult
from wythe.validation.run import Validation
from wythe.walls.charts import Charts
from wythe.walls.results import WallResult
from wythe.walls.slender.results import SlenderResult


def document_of(result: Result, units: UnitSystem) -> Document:
    match result:
        case WallResult():
            return wall_document(result)
        case SlenderResult():
            return slender_document(result)
        case TableResults():
            return table_document(result)
        case ShakeResult():
            return shake_document(result)
        case BuildingResult():
            return building_document(result)
        case Comparison():
            return comparison_document(result)
        case QuickResult():
            return quick_document(result)
        case FragilityResult():
            return fragility_document(result)
        case ReliabilityResult():
            return reliability_document(result)
        case StockResult():
            return stock_document(result)
        case Charts():
            return charts_document(result, units)
        case Validation():
            return validation_document(result, units)
        case RecordResult():
            return record_document(result, units)
        case SiteResult():
            return site_document(result, units)
        case Suite():
            return suite_document(result, units)
        case LabResult():
            return lab_document(result)
    raise TypeError(f"There is no report for a {type(result).__name__}")


def write_report(result: Result, path: str | os.PathLike[str], *, units: UnitSystem = "si") -> None:
    """Write one offline HTML file. `units` applies to results that have no units of their own."""
    from wythe.report.html import render

    write_text(Path(path), render(document_of(result, units)))
