"""The normalised axes of Dib's Figs 16 and 17."""

from functools import partial

from cpwmodels.inputs import Real
from cpwmodels.structures import Short, Structure
from cpwmodels.validation.figures import Scale, Sweep
from cpwmodels.validation.metrics import predict


def _lone_short(quantity: str, structure: Structure) -> Real:
    return predict("getsinger", Short(strip=structure.strip, slot=structure.slot), quantity)


SPACING_OVER_EXTENSION = Sweep(
    "spacing", 0.45, 14, 12, log=True, per=partial(_lone_short, "extension"), label="spacing / ℓsc"
)
LSC_OVER_LS = Scale(
    "l_series", per=partial(_lone_short, "inductance"), inverse=True, label="Lsc / Ls"
)
