"""Graded mesh lines along one axis. Lengths are in micrometres."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, sqrt
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Boundary = Literal["PML_8", "MUR", "PEC", "PMC"]
PML_CELLS = 8


@dataclass(frozen=True)
class Grading:
    """Cells are `cell` wide at a metal edge and gain `growth` per unit distance, up to a limit."""

    cell: float
    growth: float
    largest_along: float
    largest_across: float

    def halved(self) -> "Grading":
        """Half the error: it is first order in the edge cell and second order in the rest."""
        root = sqrt(2)
        return Grading(
            self.cell / 2, self.growth / root, self.largest_along / root, self.largest_across / root
        )


def straddle(edge: float, metal_side: int, cell: float) -> list[float]:
    """The two lines round a metal edge. On a Yee grid a sheet acts a third of a cell too wide."""
    return [edge + metal_side * cell / 3, edge - metal_side * 2 * cell / 3]


def axis(
    ends: tuple[float, float],
    boundaries: tuple[Boundary, Boundary],
    fine: Sequence[float],
    grading: Grading,
    largest: float,
    fixed: Sequence[float] = (),
) -> NDArray:
    """Lines through `fine` and `fixed`, graded away from `fine`, with any PML outside `ends`."""
    anchors = sorted({*ends, *fine, *fixed})
    lines = [anchors[0]]
    for start, stop in pairwise(anchors):
        points = np.linspace(start, stop, 20001)
        middles = (points[1:] + points[:-1]) / 2
        distance = np.abs(middles[:, None] - np.array(fine)).min(axis=1)
        size = np.minimum(grading.cell + grading.growth * distance, largest)
        count = np.append(0, np.cumsum(np.diff(points) / size))
        # openEMS puts a magnetic wall in the middle of the outermost cell.
        first = 0.5 * (start == ends[0] and boundaries[0] == "PMC")
        last = 0.5 * (stop == ends[1] and boundaries[1] == "PMC")
        cells = max(1, ceil(count[-1] - first - last))
        steps = (first + np.arange(cells + 1)) / (first + cells + last)
        lines[-1:] = np.interp(steps * count[-1], count, points)
    below = _beyond(ends[0], boundaries[0], lines[0], lines[1])
    above = _beyond(ends[1], boundaries[1], lines[-1], lines[-2])
    return np.array([*reversed(below), *lines, *above])


def _beyond(end: float, boundary: Boundary, outer: float, inner: float) -> list[float]:
    if boundary in ("PEC", "MUR"):
        return []
    if boundary == "PMC":
        return [2 * end - outer]
    return [outer + (outer - inner) * n for n in range(1, PML_CELLS + 1)]
