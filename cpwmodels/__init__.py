"""Coplanar waveguide formulas, each measured against field solutions."""

from cpwmodels.api import calc, models, solve
from cpwmodels.auditing import audit
from cpwmodels.constants import VERSION
from cpwmodels.errors import (
    AccuracyWarning,
    IgnoredInputWarning,
    InputError,
    ModelWarning,
    NoAnswerWarning,
    RangeWarning,
)
from cpwmodels.networks import network
from cpwmodels.sizing import size
from cpwmodels.structures import CoupledShort, Gap, Line, Open, Pair, Short

__version__ = VERSION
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
    "audit",
    "calc",
    "models",
    "network",
    "size",
    "solve",
]
