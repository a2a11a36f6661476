"""The slots of an open end and a gap, as overlapping rectangles.

x runs along the line and y across it, in units of the ground-to-ground spacing. The rest of the
plane is metal: each piece that runs off along the line is a port, and the others are ground.
"""

from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from cpwmodels.structures import Gap, Open


class Rectangle(NamedTuple):
    x: tuple[float, float]
    y: tuple[float, float]


@dataclass(frozen=True)
class Layout:
    """Rectangles that meet must overlap, or a thread of metal is left between them."""

    slots: tuple[Rectangle, ...]
    end: float  # the reference planes are at x = ±end
    smallest: float

    @property
    def two_port(self) -> bool:
        return any(slot.x[0] == -inf for slot in self.slots)


def layout_of(end: Open | Gap) -> Layout:
    span = float(end.strip + 2 * end.slot)
    strip, slot, gap = (float(length) / span for length in (end.strip, end.slot, end.gap))
    if isinstance(end, Open):
        return _open(strip, slot, gap)
    return _gap(strip, slot, gap)


def _beside(strip: float, start: float) -> tuple[Rectangle, Rectangle]:
    return Rectangle((start, inf), (-0.5, -strip / 2)), Rectangle((start, inf), (strip / 2, 0.5))


def _open(strip: float, slot: float, gap: float) -> Layout:
    across = Rectangle((0.0, gap), (-0.5, 0.5))
    return Layout((*_beside(strip, 0.0), across), gap, min(strip, slot, gap))


def _gap(strip: float, slot: float, gap: float) -> Layout:
    across = Rectangle((-gap / 2, gap / 2), (-0.5, 0.5))
    return Layout((*_beside(strip, -inf), across), gap / 2, min(strip, slot, gap))
