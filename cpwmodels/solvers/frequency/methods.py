"""What the solvers at a frequency take."""

from cpwmodels.solvers.frequency import line
from cpwmodels.solvers.frequency.checks import INPUTS, check_section
from cpwmodels.solvers.refinement import Method
from cpwmodels.solvers.section import cost
from cpwmodels.structures import Line, Pair


def _slow(structure: Line | Pair) -> bool:
    """The full-wave mode takes about a second at most, so the meshes decide."""
    check_section(structure)
    return cost.is_slow(structure)


METHODS = dict.fromkeys(("line", "pair"), Method(INPUTS, line.solve, "frequency", _slow))
