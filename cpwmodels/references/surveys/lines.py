"""The surveys of the line and the pair."""

from cpwmodels.formulas import best_lines
from cpwmodels.formulas.best_lines import PAIR_MODES
from cpwmodels.references.grids import PERMITTIVITIES, SHAPES, Grid
from cpwmodels.references.samples import Sample
from cpwmodels.references.tasks import full_wave_mode
from cpwmodels.solvers.frequency.line import quasi_tem
from cpwmodels.structures import Line, Pair

SAMPLES = [Sample(best_lines.LINE, 700), Sample(best_lines.PAIR, 600)]

_GROUNDS = {"ground/D": (0.5, 2, 10)}
GRIDS = [
    Grid(
        "line",
        "Wide grounds",
        Line,
        Line.quantities,
        {
            "strip/D": (0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.95),
            "height/D": (0.05, 0.1, 0.2, 0.4, 1, 2, 5, 100),
            "thickness/smallest": (0, 0.05, 0.2, 0.5),
            "backed": (False, True),
            "er": (2.2, 4.5, 13),
        },
        "height/D",
        "strip/D",
        [
            {"backed": backed, "thickness/smallest": thickness, "er": 4.5}
            for backed in (False, True)
            for thickness in (0, 0.05, 0.2)
        ],
    ),
    Grid(
        "line-ground",
        "Narrow grounds",
        Line,
        ("z0",),
        {
            "strip/D": (0.1, 0.3, 0.5, 0.7, 0.9),
            "ground/D": (0.05, 0.1, 0.2, 0.5, 1, 2, 5),
            "height/D": (0.5, 5),
            "backed": (False, True),
            "er": PERMITTIVITIES,
        },
        "ground/D",
        "strip/D",
        [
            {"backed": backed, "height/D": height, "er": 13}
            for backed, height in ((False, 5), (False, 0.5), (True, 0.5))
        ],
    ),
    Grid(
        "pair",
        "Backed pair",
        Pair,
        PAIR_MODES,
        {
            "slot/strip": (0.2, 0.45, 1, 2.2, 5),
            "spacing/strip": (0.2, 0.45, 1, 2.2, 5),
            "height/strip": (0.5, 1, 2, 5, 20),
            "thickness/smallest": (0, 0.1, 1 / 3),
            "backed": (True,),
            "er": PERMITTIVITIES,
        },
        "slot/strip",
        "spacing/strip",
        [
            {"height/strip": height, "thickness/smallest": thickness, "backed": True, "er": 2.2}
            for thickness in (0, 1 / 3)
            for height in (5, 1, 0.5)
        ],
    ),
    Grid(
        "line-loss",
        "Conductor loss",
        Line,
        ("attenuation_conductor",),
        {
            **SHAPES,
            "thickness/smallest": (0.02, 0.1, 0.3),
            "height/D": (100,),
            "er": (9.8,),
            "thickness/skin depth": (0.3, 1, 3, 10, 30),
        },
        "thickness/skin depth",
        "strip/D",
        [
            {"thickness/smallest": thickness, "height/D": 100, "er": 9.8}
            for thickness in (0.02, 0.1, 0.3)
        ],
        quasi_tem,
    ),
    # The frequencies stop where the CPW mode starts to mix with others. The lowest is static.
    Grid(
        "line-backed-wave",
        "Dispersion on a backed substrate, without vias",
        Line,
        ("eps_eff",),
        {
            **SHAPES,
            **_GROUNDS,
            "height/D": (1, 2.5, 5, 10),
            "backed": (True,),
            "er": PERMITTIVITIES,
            "frequency/fg": (0.01, 0.3, 0.5, 0.7),
        },
        "frequency/fg",
        "ground/D",
        [{"strip/D": 0.5, "height/D": height, "backed": True, "er": 13} for height in (10, 2.5, 1)],
        full_wave_mode,
    ),
    Grid(
        "line-half-space-wave",
        "Dispersion on a half-space",
        Line,
        ("eps_eff",),
        {**SHAPES, **_GROUNDS, "er": PERMITTIVITIES, "frequency/fg": (0.01, 0.3, 0.6, 0.9)},
        "frequency/fg",
        "ground/D",
        [{"strip/D": 0.5, "er": er} for er in PERMITTIVITIES],
        full_wave_mode,
    ),
    Grid(
        "line-slab-wave",
        "Dispersion on a bare substrate",
        Line,
        ("eps_eff",),
        {
            **SHAPES,
            "ground/D": (2,),
            "height/D": (1, 2.5, 10),
            "er": PERMITTIVITIES,
            "frequency/fg": (0.01, 0.15, 0.3),
        },
        "frequency/fg",
        "height/D",
        [{"strip/D": 0.5, "ground/D": 2, "er": er} for er in PERMITTIVITIES],
        full_wave_mode,
    ),
]
