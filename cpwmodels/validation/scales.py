"""Normalised axes that more than one published figure uses."""

from functools import partial

from cpwmodels.constants import EPS0
from cpwmodels.inputs import Real
from cpwmodels.structures import Short, Structure
from cpwmodels.validation.figures import Scale, Sweep
from cpwmodels.validation.metrics import predict


def _span(structure: Structure) -> Real:
    return structure.strip + 2 * structure.slot


def _lone_short(quantity: str, structure: Structure) -> Real:
    return predict("getsinger", Short(strip=structure.strip, slot=structure.slot), quantity)


GAP_OVER_SPAN = Sweep("gap", 0.01, 2, log=True, per=_span, label="gap / D")
CAPACITANCE_OVER_SPAN = Scale(
    "capacitance", log=True, per=lambda s: EPS0 * _span(s), label="C / (ε0·D)"
)
SPACING_OVER_EXTENSION = Sweep(
    "spacing", 0.45, 14, 12, log=True, per=partial(_lone_short, "extension"), label="spacing / ℓsc"
)
LSC_OVER_LS = Scale(
    "l_series", per=partial(_lone_short, "inductance"), inverse=True, label="Lsc / Ls"
)
