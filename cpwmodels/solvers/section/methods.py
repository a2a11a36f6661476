"""What the cross-section solver takes."""

from cpwmodels.solvers.refinement import Method, Solution
from cpwmodels.solvers.section import limits, modes
from cpwmodels.structures import Line, Pair


def solve(structure: Line | Pair, tolerance: float | None = None) -> Solution:
    limits.check(structure)
    return modes.SOLVER.solve(structure, tolerance)


SOLVERS = dict.fromkeys(("line", "pair"), modes.SOLVER)
METHODS = dict.fromkeys(SOLVERS, Method(limits.INPUTS, solve))
