"""The public API, reached as `wythe.NAME`. Everything else may change between releases."""

from wythe.codes.site import Site, design_spectrum
from wythe.core.errors import AnalysisError, InputError, WytheError
from wythe.files.model_file import load_building, load_model, load_wall
from wythe.files.opensees_script import opensees_script
from wythe.files.record_file import load_record, save_record
from wythe.files.site_file import load_site
from wythe.files.wall_table import RowResult, analyse_table
from wythe.hysteresis import rules
from wythe.materials.spec import Fibre, Masonry, Steel, TensionStiffening
from wythe.motions.analysis import RecordResult, analyse_record
from wythe.motions.baseline import correct_baseline, high_pass
from wythe.motions.motion import Motion
from wythe.motions.spectra import Spectrum, response_spectrum
from wythe.motions.suite import Suite, scale_suite
from wythe.motions.synthetic import kanai_tajimi, sine_burst, spectrum_compatible
from wythe.report.catalogue import list_methods
from wythe.report.write import write_report
from wythe.sections.interaction import Envelope, interaction_envelope
from wythe.sections.moment_curvature import Limits, MomentCurvature, moment_curvature
from wythe.structures.analysis import cycle, shake
from wythe.structures.building.analysis import analyse_building
from wythe.structures.building.results import BuildingResult, Pushover
from wythe.structures.building.spec import (
    BuildingAnalysis,
    BuildingModel,
    BuildingWall,
    Floor,
    Opening,
    RingBeam,
    Storey,
    VerticalBars,
)
from wythe.structures.quick.analysis import quick_checks
from wythe.structures.quick.results import QuickResult
from wythe.structures.quick.spec import Quick
from wythe.structures.shake_results import ShakeResult
from wythe.structures.storey_spec import SpringStorey, StoreyDynamics, StoreyModel
from wythe.validation.run import Validation, validate
from wythe.walls.analysis import analyse_wall, wall_section
from wythe.walls.charts import ChartRange, Charts, design_charts
from wythe.walls.design.results import BarDesign, DesignChecks
from wythe.walls.design.spec import Design, LoadCase
from wythe.walls.dynamics_spec import Dynamics, Integration
from wythe.walls.model import Analysis, Measured, Measurement, WallModel
from wythe.walls.parts import Bars, Confinement, Flange, GroutedCores, HorizontalBars, Wall
from wythe.walls.results import Direction, MethodResult, WallResult
from wythe.walls.rocking.spec import Rocking
from wythe.walls.slender.analysis import analyse_slender, slender_capacity
from wythe.walls.slender.results import SlenderResult
from wythe.walls.strengthening.spec import AngleJacket, Coating, ColumnJacket, Strengthening, TieColumns

__all__ = [
    "Analysis",
    "AnalysisError",
    "AngleJacket",
    "BarDesign",
    "Bars",
    "BuildingAnalysis",
    "BuildingModel",
    "BuildingResult",
    "BuildingWall",
    "ChartRange",
    "Charts",
    "Coating",
    "ColumnJacket",
    "Confinement",
    "Design",
    "DesignChecks",
    "Direction",
    "Dynamics",
    "Envelope",
    "Fibre",
    "Flange",
    "Floor",
    "GroutedCores",
    "HorizontalBars",
    "InputError",
    "Integration",
    "Limits",
    "LoadCase",
    "Masonry",
    "Measured",
    "Measurement",
    "MethodResult",
    "MomentCurvature",
    "Motion",
    "Opening",
    "Pushover",
    "Quick",
    "QuickResult",
    "RecordResult",
    "RingBeam",
    "Rocking",
    "RowResult",
    "ShakeResult",
    "Site",
    "SlenderResult",
    "Spectrum",
    "SpringStorey",
    "Steel",
    "Storey",
    "StoreyDynamics",
    "StoreyModel",
    "Strengthening",
    "Suite",
    "TensionStiffening",
    "TieColumns",
    "Validation",
    "VerticalBars",
    "Wall",
    "WallModel",
    "WallResult",
    "WytheError",
    "analyse_building",
    "analyse_record",
    "analyse_slender",
    "analyse_table",
    "analyse_wall",
    "correct_baseline",
    "cycle",
    "design_charts",
    "design_spectrum",
    "high_pass",
    "interaction_envelope",
    "kanai_tajimi",
    "list_methods",
    "load_building",
    "load_model",
    "load_record",
    "load_site",
    "load_wall",
    "moment_curvature",
    "opensees_script",
    "quick_checks",
    "response_spectrum",
    "rules",
    "save_record",
    "scale_suite",
    "shake",
    "sine_burst",
    "slender_capacity",
    "spectrum_compatible",
    "validate",
    "wall_section",
    "write_report",
]
