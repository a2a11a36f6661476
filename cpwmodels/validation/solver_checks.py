"""What the exhibits that put our solvers to the test share."""

from functools import cache

import numpy as np
import pandas as pd

from cpwmodels.api import solve
from cpwmodels.inputs import Array
from cpwmodels.structures import CoupledShort, Gap, Open, Short, Structure
from cpwmodels.validation.data import caption, structure_of


def solved_values(rows: pd.DataFrame) -> Array:
    """Our solver's value for each row. Rows that share a geometry share one solve."""
    solution = cache(solve)
    return np.array(
        [solution(structure_of(row)).values.as_dict()[row.quantity] for _, row in rows.iterrows()]
    )


def example_ends() -> list[Structure]:
    """One of each discontinuity, on the line of Dib's Fig. 10."""
    line = caption("dib2005", "Fig. 10")
    return [
        Short(**line),
        Open(**line, gap=50e-6),
        Gap(**line, gap=50e-6),
        CoupledShort(**line, spacing=50e-6),
    ]


def coverage(error: float, estimate: float) -> list[str]:
    """A table's cells for a true error, the solver's estimate, and whether that covers it."""
    return [f"{error:+.1e}", f"{estimate:.1e}", "yes" if abs(error) <= estimate else "NO"]
