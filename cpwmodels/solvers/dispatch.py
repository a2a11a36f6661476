"""Choose the method for a structure, and refuse what none of them can model."""

from typing import Any

from cpwmodels.errors import InputError
from cpwmodels.solvers.frequency import methods as frequency
from cpwmodels.solvers.planar import methods as planar
from cpwmodels.solvers.refinement import Method, Solution
from cpwmodels.solvers.section import methods as section
from cpwmodels.solvers.volume import methods as volume
from cpwmodels.structures import Structure

# Where two could answer, the earlier one does.
_FAMILIES = (section.METHODS, frequency.METHODS, planar.METHODS, volume.METHODS)


def method_for(structure: Structure) -> Method:
    """The first method that lists every input that was given."""
    name, given = structure.name, structure.given()
    methods = [family[name] for family in _FAMILIES if name in family]
    if not methods:
        raise InputError(f"{name} has no solver")

    def unlisted(method: Method) -> list[str]:
        return [input_name for input_name in given if input_name not in method.inputs]

    closest = min(
        (m for m in methods if m.needs is None or m.needs in given), key=lambda m: len(unlisted(m))
    )
    if not unlisted(closest):
        return closest
    hint = next((f" without a {m.needs}" for m in methods if not unlisted(m)), "")
    raise InputError(f"the {name} solver cannot model {', '.join(unlisted(closest))}{hint}")


def solve(structure: Structure, *, tolerance: float | None = None) -> Solution[Any]:
    """Solve the fields of one geometry, refining until every value is within `tolerance`."""
    return method_for(structure).solve(structure, tolerance)
