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
from cpwmodels.manual import document_function, document_structure
from cpwmodels.networks import network
from cpwmodels.recommending import recommend
from cpwmodels.resonators import resonator
from cpwmodels.sizing import size
from cpwmodels.structures import (
    STRUCTURES,
    CoupledShort,
    Gap,
    Interdigital,
    Line,
    Open,
    Pair,
    Short,
)

__version__ = VERSION
__all__ = [
    "AccuracyWarning",
    "CoupledShort",
    "Gap",
    "IgnoredInputWarning",
    "InputError",
    "Interdigital",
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
    "recommend",
    "resonator",
    "size",
    "solve",
]

for _kind in STRUCTURES.values():
    document_structure(_kind)
for _function in (audit, calc, models, network, recommend, resonator, size, solve):
    document_function(_function)
