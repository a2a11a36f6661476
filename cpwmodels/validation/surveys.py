"""The geometries at which every formula is judged: full grids, and scattered samples."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import inf
from typing import Any

import numpy as np
import pandas as pd

from cpwmodels.api import solve
from cpwmodels.solvers.frequency import full_wave
from cpwmodels.solvers.frequency.line import quasi_tem
from cpwmodels.solvers.refinement import Solution
from cpwmodels.structures import CoupledShort, Gap, Line, Open, Pair, Short, Structure
from cpwmodels.validation.data import points
from cpwmodels.validation.parameters import geometry
from cpwmodels.validation.tasks import Task

PAIR_MODES = ("z_odd", "z_even", "eps_odd", "eps_even")
# An inductance does not depend on εr, but Getsinger's range of impedance does.
ALUMINA = 9.8
_RANGES = f"; ranges are drawn for εr {ALUMINA:g}"


@dataclass(frozen=True)
class Grid:
    """Every combination of the `axes`. Its maps plot `x` against `y`, a panel per slice."""

    name: str
    title: str
    kind: type[Structure]
    quantities: tuple[str, ...]
    axes: Mapping[str, Sequence[Any]]
    x: str
    y: str | None = None
    slices: Sequence[Mapping[str, Any]] = ({},)
    solver: Callable[[Any], Solution] = solve

    @property
    def file(self) -> str:
        return f"survey/{self.name}"

    def combinations(self) -> list[dict[str, Any]]:
        return [
            dict(zip(self.axes, values, strict=True)) for values in product(*self.axes.values())
        ]

    def tasks(self) -> list[Task]:
        structures = (geometry(self.kind, parameters) for parameters in self.combinations())
        return [Task(structure, self.quantities, solver=self.solver) for structure in structures]

    def points(self) -> pd.DataFrame:
        return points(self.file)


def full_wave_mode(line: Line) -> Solution:
    return full_wave.sweep(line, [float(line.frequency or 0)])[0]


_SHAPES, _GROUNDS = {"strip/D": (0.2, 0.5, 0.8)}, {"ground/D": (0.5, 2, 10)}
_HEIGHTS, _PERMITTIVITIES = (0.25, 0.5, 1, inf), (2.2, 13)
_SUBSTRATES = [{"height/D": height, "er": 13} for height in (inf, 1, 0.25)]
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
            "er": _PERMITTIVITIES,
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
            "er": _PERMITTIVITIES,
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
            "er": _PERMITTIVITIES,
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
            "er": _PERMITTIVITIES,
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
        "line-loss",
        "Conductor loss",
        Line,
        ("attenuation_conductor",),
        {
            **_SHAPES,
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
            **_SHAPES,
            **_GROUNDS,
            "height/D": (1, 2.5, 5, 10),
            "backed": (True,),
            "er": _PERMITTIVITIES,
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
        {**_SHAPES, **_GROUNDS, "er": _PERMITTIVITIES, "frequency/fg": (0.01, 0.3, 0.6, 0.9)},
        "frequency/fg",
        "ground/D",
        [{"strip/D": 0.5, "er": er} for er in _PERMITTIVITIES],
        full_wave_mode,
    ),
    Grid(
        "line-slab-wave",
        "Dispersion on a bare substrate",
        Line,
        ("eps_eff",),
        {
            **_SHAPES,
            "ground/D": (2,),
            "height/D": (1, 2.5, 10),
            "er": _PERMITTIVITIES,
            "frequency/fg": (0.01, 0.15, 0.3),
        },
        "frequency/fg",
        "height/D",
        [{"strip/D": 0.5, "ground/D": 2, "er": er} for er in _PERMITTIVITIES],
        full_wave_mode,
    ),
    Grid(
        "short-thick",
        "Thick metal" + _RANGES,
        Short,
        ("inductance",),
        {**_SHAPES, "thickness/smallest": (0, 0.1, 0.2, 0.4)},
        "thickness/smallest",
        "strip/D",
    ),
    Grid(
        "open-thick",
        "Thick metal",
        Open,
        ("capacitance",),
        {**_SHAPES, "gap/D": (0.1, 1), "thickness/smallest": (0, 0.1, 0.4), "er": _PERMITTIVITIES},
        "thickness/smallest",
        "strip/D",
        [{"gap/D": gap, "er": er} for gap, er in ((0.1, 2.2), (0.1, 13), (1, 13))],
    ),
]
