"""The public API, reached as `wythe.NAME`. Everything else may change between releases."""

from wythe.codes.site import Site, design_spectrum
from wythe.core.errors import AnalysisError, InputError, WytheError
from wythe.files.model_file import load_model, load_wall
from wythe.files.record_file import load_record, save_record
from wythe.files.site_file import load_site
from wythe.files.wall_table import RowResult, analyse_table
from wythe.hysteresis import rules
from wythe.materials.spec import Fibre, Masonry, Steel
from wythe.motions.analysis import RecordResult, analyse_record
from wythe.motions.baseline import correct_baseline, high_pass
from wythe.motions.motion import Motion
from wythe.motions.spectra import Spectrum, response_spectrum
from wythe.motions.suite import Suite, scale_suite
from wythe.motions.synthetic import kanai_tajimi, sine_burst, spectrum_compatible
from wythe.report.write import write_report
from wythe.sections.interaction import Envelope, interaction_envelope
from wythe.sections.moment_curvature import Limits, MomentCurvature, moment_curvature
from wythe.structures.analysis import cycle, shake
from wythe.structures.shake_results import ShakeResult
from wythe.structures.storey_spec import SpringStorey, StoreyDynamics, StoreyModel
from wythe.validation.run import Validation, validate
from wythe.walls.analysis import analyse_wall, wall_section
from wythe.walls.catalogue import list_methods
from wythe.walls.charts import ChartRange, Charts, design_charts
from wythe.walls.dynamics_spec import Dynamics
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
    "Dynamics",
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
    "Motion",
    "RecordResult",
    "RowResult",
    "ShakeResult",
    "Site",
    "Spectrum",
    "SpringStorey",
    "Steel",
    "StoreyDynamics",
    "StoreyModel",
    "Strengthening",
    "Suite",
    "TieColumns",
    "Validation",
    "Wall",
    "WallModel",
    "WallResult",
    "WytheError",
    "analyse_record",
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
    "load_model",
    "load_record",
    "load_site",
    "load_wall",
    "moment_curvature",
    "response_spectrum",
    "rules",
    "save_record",
    "scale_suite",
    "shake",
    "sine_burst",
    "spectrum_compatible",
    "validate",
    "wall_section",
    "write_report",
]
