"""Choose the solver for a structure, and refuse what none of them can model."""

from typing import Any

from cpwmodels.errors import InputError
from cpwmodels.solvers import aperture, cross_section, strips, volume
from cpwmodels.solvers.frequency import line as line_at_frequency
from cpwmodels.solvers.refinement import Solution, Solver, converge
from cpwmodels.solvers.refusals import check_scale, checked_tolerance
from cpwmodels.structures import Line, Pair, Structure

WIDEST_RATIO = 1e7
HIGHEST_ER = 1e4

_THIN = frozenset({"strip", "slot", "er", "height", "gap", "spacing"})
_SECTION = _THIN | {"thickness", "ground", "backed", "second_slot"}
SOLVERS = {
    "line": Solver(cross_section.METHOD, cross_section.line, 1e-3, _SECTION, extrapolated=True),
    "pair": Solver(cross_section.METHOD, cross_section.pair, 1e-3, _SECTION, extrapolated=True),
    "short": Solver(strips.METHOD, strips.short, 5e-3, _THIN),
    "coupled-short": Solver(strips.METHOD, strips.coupled_short, 5e-3, _THIN),
    "open": Solver(aperture.METHOD, aperture.open_end, 5e-3, _THIN),
    "gap": Solver(aperture.METHOD, aperture.gap, 5e-3, _THIN),
}


def solve(structure: Structure, *, tolerance: float | None = None) -> Solution[Any]:
    """Solve the fields of one geometry, refining until every value is within `tolerance`."""
    if isinstance(structure, Line) and structure.frequency is not None:
        return line_at_frequency.solve(structure, tolerance)
    if not isinstance(structure, Line | Pair) and (structure.thickness or structure.backed):
        return volume.solve(structure, tolerance)
    solver = SOLVERS[structure.name]
    check_scale(structure, f"the {structure.name} solver", HIGHEST_ER, WIDEST_RATIO)
    unmodelled = [name for name in structure.given() if name not in solver.inputs]
    if unmodelled:
        hint = " without a frequency" if isinstance(structure, Line) else ""
        raise InputError(f"the {structure.name} solver cannot model {', '.join(unmodelled)}{hint}")
    return converge(solver.refinements(structure), checked_tolerance(tolerance, solver.tolerance))
