"""The refusals that all solvers share."""

from math import inf, isfinite

from cpwmodels.errors import InputError
from cpwmodels.structures import Structure

_LENGTHS = ("strip", "slot", "second_slot", "gap", "spacing", "height", "ground", "thickness")


def check_scale(structure: Structure, solver: str, highest_er: float, ratio: float = inf) -> None:
    """One geometry, whose longest length is at most `ratio` times its shortest."""
    if structure.shape:
        raise InputError("a solver takes one geometry at a time, not arrays")
    if structure.er > highest_er:
        raise InputError(f"{solver} takes er up to {highest_er:g}, not {structure.er:g}")
    lengths = {n: v for n, v in structure.given().items() if n in _LENGTHS and isfinite(v)}
    smallest, largest = min(lengths, key=lengths.__getitem__), max(lengths, key=lengths.__getitem__)
    if lengths[largest] > ratio * lengths[smallest]:
        raise InputError(f"{largest} is over {ratio:g} times {smallest}, the limit of {solver}")


def checked_tolerance(tolerance: float | None, default: float) -> float:
    if tolerance is not None and not 0 < tolerance < 1:
        raise InputError(f"tolerance must be a fraction between 0 and 1, not {tolerance:g}")
    return tolerance or default
