"""The public API, reached as `wythe.NAME`. Everything else may change between releases."""

from wythe.core.errors import AnalysisError, InputError, WytheError
from wythe.files.model_file import load_wall
from wythe.files.wall_table import RowResult, analyse_table
from wythe.materials.spec import Fibre, Masonry, Steel
from wythe.report.write import write_report
from wythe.sections.interaction import Envelope, interaction_envelope
from wythe.sections.moment_curvature import Limits, MomentCurvature, moment_curvature
from wythe.validation.run import Validation, validate
from wythe.walls.analysis import analyse_wall, wall_section
from wythe.walls.catalogue import list_methods
from wythe.walls.charts import ChartRange, Charts, design_charts
from wythe.walls.model import Analysis, Measured, Measurement, WallModel
from wythe.walls.parts import Bars, Confinement, Flange, GroutedCores, HorizontalBars, Wall
from wythe.walls.results import Direction, MethodResult, WallResult
from wythe.walls.strengthening.spec import AngleJacket, Coating, ColumnJacket, Strengthening, TieColumns

__all__ = [
    "Analysis",
    "AnalysisError",
    "AngleJacket",
    "Bars",
    "ChartRange",
    "Charts",
    "Coating",
    "ColumnJacket",
    "Confinement",
    "Direction",
    "Envelope",
    "Fibre",
    "Flange",
    "GroutedCores",
    "HorizontalBars",
    "InputError",
    "Limits",
    "Masonry",
    "Measured",
    "Measurement",
    "MethodResult",
    "MomentCurvature",
    "RowResult",
    "Steel",
    "Strengthening",
    "TieColumns",
    "Validation",
    "Wall",
    "WallModel",
    "WallResult",
    "WytheError",
    "analyse_table",
    "analyse_wall",
    "design_charts",
    "interaction_envelope",
    "list_methods",
    "load_wall",
    "moment_curvature",
    "validate",
    "wall_section",
    "write_report",
]
