"""The line models of ADS and Qucs, beside ours."""

from dataclasses import replace
from math import inf

from cpwmodels import solve
from cpwmodels.dossier.standalone import show
from cpwmodels.quantities import describe, format_quantity
from cpwmodels.references.points import points, structure_of
from cpwmodels.validation.exhibits import Exhibit, Listing
from cpwmodels.validation.metrics import compare, score_model


def build() -> Exhibit:
    rows = points("measured/simulators.tool")
    lowest = rows[(rows.quantity == "z0") & (rows.frequency == rows.frequency.min())]
    lines = [
        replace(structure_of(row), frequency=None, tand=0.0, conductivity=inf)
        for _, row in lowest.iterrows()
    ]
    columns = {
        "tool": list(lowest.label),
        "line": list(map(describe, lines)),
        f"its Z0 at {format_quantity('frequency', rows.frequency.min())}": [
            f"{z0:.2f} Ω" for z0 in lowest.value
        ],
        "ghione-naldi": [f"{z0:.2f} Ω" for z0 in score_model("ghione-naldi", lowest).predicted],
        "our solver, static": [f"{solve(line).values.z0:.2f} Ω" for line in lines],
    }
    by_tool = rows.assign(label=rows.label.str.partition(",")[0])
    return Exhibit(
        title="Circuit simulators: ADS and Qucs",
        page="line",
        notes=[
            f"Data: {rows.source.iloc[0]}.",
            "These are other programs' closed forms, not field solutions. Qucs shares the "
            "ghione-naldi recipe, so agreement with it checks our coding and not the physics. ADS "
            "has its own thickness correction, no dispersion, and an εr that varies with "
            "frequency.",
        ],
        listings=[Listing.of_columns("Characteristic impedance", columns)],
        comparisons=compare("ghione-naldi", score_model("ghione-naldi", by_tool)),
        points=rows,
    )


if __name__ == "__main__":
    show(__file__)
