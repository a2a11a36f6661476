"""The cross-section solver against exact conformal maps."""

from itertools import islice
from typing import Any

from cpwmodels import Line, Pair, solve
from cpwmodels.dossier.standalone import show
from cpwmodels.quantities import describe
from cpwmodels.solvers.section.methods import SOLVERS
from cpwmodels.validation.exhibits import Exhibit, Listing, Panel, Series
from reproductions.trust.cases import coverage
from reproductions.trust.exact import exact_modes, exact_z0

CASES: dict[str, Any] = {
    "line": Line(strip=200e-6, slot=21e-6, er=3.75),
    "narrow slots": Line(strip=1e-3, slot=1e-6, er=9.8),
    "narrow strip": Line(strip=1e-6, slot=1e-3, er=9.8),
    "finite grounds": Line(strip=16e-6, slot=12e-6, ground=8e-6, er=11.67),
    "unequal slots": Line(strip=100e-6, slot=10e-6, second_slot=300e-6, er=9.8),
    "pair": Pair(strip=0.35e-3, slot=0.15e-3, spacing=0.15e-3, er=4.6),
}
LEVELS = [2, 3, 4]


def build() -> Exhibit:
    table, errors, series = [], {}, []
    for name, case in CASES.items():
        exact = exact_modes(case) if isinstance(case, Pair) else {"z0": exact_z0(case)}
        solution = solve(case)
        for quantity, value in exact.items():
            error = errors[f"{name}/{quantity}"] = solution.values.as_dict()[quantity] / value - 1
            estimate = solution.uncertainty[quantity]
            table.append(
                [
                    describe(case),
                    quantity,
                    f"{value:.4f} Ω",
                    *coverage(error, estimate),
                ]
            )
        if name in ("line", "narrow slots", "finite grounds"):
            steps = list(islice(SOLVERS["line"].refinements(case), len(LEVELS)))
            true = [abs(step.values.z0 / exact["z0"] - 1) for step in steps]
            series.append(Series("true error", LEVELS, true, case=name))
            series.append(
                Series("its estimate", LEVELS, [s.uncertainty["z0"] for s in steps], case=name)
            )
    return Exhibit(
        title="Exact cross-sections",
        page="trust",
        notes=[
            "Thin metal on a half-space has an exact solution. An honest estimate must cover "
            "the true error."
        ],
        panels=[
            Panel("level of refinement", "relative error in Z0", series, log_y=True, noisy=True)
        ],
        listings=[
            Listing(
                "At the default tolerance",
                ["geometry", "quantity", "exact", "true error", "estimate", "covered"],
                table,
            )
        ],
        errors=errors,
    )


if __name__ == "__main__":
    show(__file__)
