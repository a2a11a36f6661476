"""The geometries at which formulas are judged. Each module here lists `GRIDS` and `SAMPLES`."""

import importlib
import pkgutil

import pandas as pd

from cpwmodels.formulas.domains import Domain
from cpwmodels.references.grids import Grid
from cpwmodels.references.points import points
from cpwmodels.references.samples import Sample
from cpwmodels.structures import INPUTS, STRUCTURES, Structure

_MODULES = [importlib.import_module(f"{__name__}.{m.name}") for m in pkgutil.iter_modules(__path__)]
GRIDS: list[Grid] = [
    grid for kind in STRUCTURES.values() for m in _MODULES for grid in m.GRIDS if grid.kind is kind
]
SAMPLES: list[Sample] = [
    s for kind in STRUCTURES.values() for m in _MODULES for s in m.SAMPLES if s.domain.kind is kind
]
DOMAINS = {sample.domain.name: sample.domain for sample in SAMPLES}


def grids_of(kind: type[Structure]) -> list[Grid]:
    return [grid for grid in GRIDS if grid.kind is kind]


def unseen_points(domain: Domain) -> pd.DataFrame:
    """Every surveyed point inside the domain: its corners, the grids and a random sample."""
    frames = [grid.points() for grid in grids_of(domain.kind)]
    rows = pd.concat([*frames, points(f"survey/{domain.name}-scattered")], ignore_index=True)
    rows = rows[domain.contains(rows) & rows.quantity.isin(domain.quantities)]
    return rows.drop_duplicates([*INPUTS, "quantity"])
