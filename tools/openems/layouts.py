"""What is simulated. Lengths are in micrometres.

The line runs along x and ends at x = 0, the reference plane. The metal lies in z = 0 with the
substrate below. Only y > 0 is meshed: the CPW mode has a magnetic wall along the strip's centre.
"""

from dataclasses import dataclass

from grid import Boundary


@dataclass(frozen=True)
class Line:
    strip: float
    slot: float
    height: float
    er: float


@dataclass(frozen=True)
class End:
    """How the line ends: which conductors go on past x = 0, and any symmetry wall there.

    `strip_ends` leaves an aperture from x = 0 to `closed_at`; otherwise the slots end at x = 0.
    """

    name: str
    strip_ends: bool
    closed_at: float = 0.0
    wall: Boundary | None = None
    wall_at: float = 0.0


@dataclass(frozen=True)
class Box:
    """The space round the end, and how long it is watched.

    The source is `feed` before the end, and the probes lie between the two distances `probed`.
    `margin` is the distance to the absorbers. The pulse spans zero to `bandwidth` (Hz), and the
    run lasts `duration` (s).
    """

    feed: float
    probed: tuple[float, float]
    margin: float
    bandwidth: float
    duration: float
    absorber: Boundary


SHORT = End("short", strip_ends=False)


def open_end(gap: float) -> End:
    return End("open", strip_ends=True, closed_at=gap)


def half_gap(gap: float, wall: Boundary) -> End:
    return End(f"gap-{wall}", True, closed_at=gap / 2, wall=wall, wall_at=gap / 2)


def half_coupled_short(spacing: float, wall: Boundary) -> End:
    return End(f"coupled-short-{wall}", False, wall=wall, wall_at=spacing / 2)
