"""The surveys of the short, the open end, the gap and the coupled short."""

from math import inf

import numpy as np

from cpwmodels.formulas import best_opens, best_shorts
from cpwmodels.references.grids import ALUMINA, PERMITTIVITIES, SHAPES, Grid
from cpwmodels.references.samples import Sample
from cpwmodels.structures import CoupledShort, Gap, Open, Short

SAMPLES = [
    Sample(best_shorts.SHORT, 30),
    Sample(best_opens.OPEN, 240, face_size=300),
    Sample(best_opens.GAP, 300, face_size=400),
    Sample(best_shorts.COUPLED_SHORT, 150, face_size=100),
]

_RANGES = f"; ranges are drawn for εr {ALUMINA:g}"
_HEIGHTS = (0.25, 0.5, 1, inf)
_SUBSTRATES = [{"height/D": height, "er": 13} for height in (inf, 1, 0.25)]
GRIDS = [
    Grid(
        "short",
        "Thin metal" + _RANGES,
        Short,
        Short.quantities,
        {"strip/D": (0.01, 0.02, *(np.arange(1, 20) / 20).tolist(), 0.98, 0.99)},
        "strip/D",
    ),
    Grid(
        "open",
        "Thin metal",
        Open,
        ("capacitance",),
        {
            "strip/D": (0.05, 0.1, 0.2, 0.25, 0.4, 0.5, 0.65, 0.8, 0.9, 0.95),
            "gap/D": (0.003, 0.01, 0.02, 0.05, 0.1, 0.2, 0.21, 0.35, 0.6, 1, 2, 5),
            "height/D": _HEIGHTS,
            "er": PERMITTIVITIES,
        },
        "gap/D",
        "strip/D",
        _SUBSTRATES,
    ),
    Grid(
        "gap",
        "Thin metal",
        Gap,
        Gap.quantities,
        {
            "strip/D": (0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.95),
            "gap/D": (0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.6, 1, 2),
            "height/D": _HEIGHTS,
            "er": PERMITTIVITIES,
        },
        "gap/D",
        "strip/D",
        _SUBSTRATES,
    ),
    Grid(
        "coupled-short",
        "Thin metal" + _RANGES,
        CoupledShort,
        CoupledShort.quantities,
        {
            "strip/D": (0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95),
            "spacing/D": (0.01, 0.02, 0.035, 0.06, 0.1, 0.15, 0.2, 0.35, 0.6, 1, 1.4, 2, 4),
        },
        "spacing/D",
        "strip/D",
    ),
    Grid(
        "short-thick",
        "Thick metal" + _RANGES,
        Short,
        ("inductance",),
        {**SHAPES, "thickness/smallest": (0, 0.1, 0.2, 0.4)},
        "thickness/smallest",
        "strip/D",
    ),
    Grid(
        "open-thick",
        "Thick metal",
        Open,
        ("capacitance",),
        {**SHAPES, "gap/D": (0.1, 1), "thickness/smallest": (0, 0.1, 0.4), "er": PERMITTIVITIES},
        "thickness/smallest",
        "strip/D",
        [{"gap/D": gap, "er": er} for gap, er in ((0.1, 2.2), (0.1, 13), (1, 13))],
    ),
]
