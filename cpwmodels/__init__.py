"""Coplanar waveguide formulas, each measured against field solutions."""

from cpwmodels.api import calc, models, solve
from cpwmodels.errors import (
    AccuracyWarning,
    IgnoredInputWarning,
    InputError,
    ModelWarning,
    NoAnswerWarning,
    RangeWarning,
)
from cpwmodels.structures import CoupledShort, Gap, Line, Open, Pair, Short

__all__ = [
    "AccuracyWarning",
    "CoupledShort",
    "Gap",
    "IgnoredInputWarning",
    "InputError",
    "Line",
    "ModelWarning",
    "NoAnswerWarning",
    "Open",
    "Pair",
    "RangeWarning",
    "Short",
    "calc",
    "models",
    "solve",
]
