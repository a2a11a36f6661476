"""Our solvers against the field solutions that the sources print."""

import pandas as pd

from cpwmodels.dossier.standalone import show
from cpwmodels.references.points import points
from cpwmodels.references.tasks import solved_values
from cpwmodels.validation.exhibits import Exhibit
from cpwmodels.validation.metrics import compare, score_values


def build() -> Exhibit:
    printed = [
        points("dib2005/table1").query("label == 'full-wave'"),
        points("edge-coupled/thread").query("label == 'Si6000'"),
    ]
    rows = pd.concat(printed, ignore_index=True)
    return Exhibit(
        title="Published field solutions",
        page="trust",
        notes=[
            "The full-wave shorts of Dib's Table 1, which are printed to two figures, and the "
            "thread's pair by Si6000."
        ],
        comparisons=compare("our solver", score_values(rows, solved_values(rows))),
        points=rows,
    )


if __name__ == "__main__":
    show(__file__)
