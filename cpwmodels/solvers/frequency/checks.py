"""What the solvers at a frequency share: their refusals, and their measure of a change."""

from cpwmodels.errors import InputError
from cpwmodels.inputs import Real
from cpwmodels.solvers.refusals import check_listed, check_scale
from cpwmodels.structures import Line

THIN_LOSSLESS = frozenset({"strip", "slot", "er", "height", "ground", "backed", "frequency"})
INPUTS = THIN_LOSSLESS | {"thickness", "conductivity", "tand"}
WIDEST_RATIO = 1e5
HIGHEST_ER = 1e3


def check_line(line: Line) -> None:
    if not isinstance(line, Line):
        raise InputError("only a line can be solved at a frequency")
    check_scale(line, "the solver at a frequency", HIGHEST_ER, WIDEST_RATIO)
    check_listed(line, INPUTS, "the solver at a frequency")


def frequency_of(line: Line) -> float:
    if line.frequency is None:
        raise InputError("this solver needs the line's frequency")
    return float(line.frequency)


def change(one: Real, other: Real) -> float:
    """The difference as a share of the larger; zero between two zeros."""
    sizes = abs(float(one)), abs(float(other))
    return abs(float(one - other)) / max(*sizes, 1e-300)
