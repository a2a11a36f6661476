"""What the solvers at a frequency share: their refusals, and their measure of a change."""

from math import isfinite

from cpwmodels.errors import InputError
from cpwmodels.inputs import Real
from cpwmodels.structures import Line

WIDEST_RATIO = 1e5
HIGHEST_ER = 1e3
_LENGTHS = ("strip", "slot", "height", "ground", "thickness")


def check_line(line: Line) -> None:
    if not isinstance(line, Line):
        raise InputError("only a line can be solved at a frequency")
    if line.shape:
        raise InputError("a solver takes one geometry at a time, not arrays")
    if line.second_slot is not None:
        raise InputError("the solvers at a frequency cannot model second_slot")
    if line.er > HIGHEST_ER:
        raise InputError(f"the solvers at a frequency take er up to {HIGHEST_ER:g}")
    lengths = {n: v for n, v in line.given().items() if n in _LENGTHS and isfinite(v)}
    smallest, largest = min(lengths, key=lengths.__getitem__), max(lengths, key=lengths.__getitem__)
    if lengths[largest] > WIDEST_RATIO * lengths[smallest]:
        raise InputError(
            f"{largest} is over {WIDEST_RATIO:g} times {smallest}, "
            "which is the limit of the solvers at a frequency"
        )


def frequency_of(line: Line) -> float:
    if line.frequency is None:
        raise InputError("this solver needs the line's frequency")
    return float(line.frequency)


def checked_tolerance(tolerance: float | None, default: float) -> float:
    if tolerance is not None and not 0 < tolerance < 1:
        raise InputError(f"tolerance must be a fraction between 0 and 1, not {tolerance:g}")
    return tolerance or default


def change(one: Real, other: Real) -> float:
    """The difference as a share of the larger; zero between two zeros."""
    sizes = abs(float(one)), abs(float(other))
    return abs(float(one - other)) / max(*sizes, 1e-300)
