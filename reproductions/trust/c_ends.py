"""How the thin-metal end solvers converge, and whether their estimates cover it."""

from cpwmodels import solve
from cpwmodels.dossier.standalone import show
from cpwmodels.quantities import format_quantity
from cpwmodels.solvers.mesh import Level
from cpwmodels.solvers.planar.methods import SOLVERS
from cpwmodels.validation.exhibits import Exhibit, Listing, Panel, Series
from reproductions.trust.cases import coverage, example_ends


def build() -> Exhibit:
    table, errors, series = [], {}, []
    for end in example_ends():
        *steps, limit = (
            SOLVERS[end.name].at_level(end, Level(n)).values.as_dict() for n in (1, 2, 3, 4)
        )
        solution = solve(end)
        for quantity in (name for name in end.quantities if name != "extension"):
            series.append(
                Series(quantity, [1, 2, 3], [abs(s[quantity] / limit[quantity] - 1) for s in steps])
            )
            error = errors[quantity] = solution.values.as_dict()[quantity] / limit[quantity] - 1
            estimate = solution.uncertainty[quantity]
            table.append(
                [
                    end.name,
                    quantity,
                    format_quantity(quantity, limit[quantity], 5),
                    *coverage(error, estimate),
                ]
            )
    return Exhibit(
        title="Convergence of the thin-metal ends",
        page="trust",
        notes=[
            "No end has an exact solution, so a much finer mesh stands in for one. The line is "
            "that of Dib's Fig. 10."
        ],
        panels=[
            Panel(
                "level of refinement",
                "distance from the finest level",
                series,
                log_y=True,
                noisy=True,
            )
        ],
        listings=[
            Listing(
                "At the default tolerance",
                ["structure", "quantity", "finest", "error", "estimate", "covered"],
                table,
            )
        ],
        errors=errors,
    )


if __name__ == "__main__":
    show(__file__)
