"""Find the reproduction scripts, and pair each with its reference points.

A script defines `FIGURE`, or a function `build()` that returns an Exhibit. Its key is its path
without the suffix, and a figure's points are `data/<key>.csv` and `data/<key>.*.csv`.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from types import ModuleType

import pandas as pd

from cpwmodels.errors import InputError
from cpwmodels.io.paths import REPRODUCTIONS
from cpwmodels.references.points import structure_of
from cpwmodels.references.selection import figure_points
from cpwmodels.references.tasks import Task
from cpwmodels.validation.exhibits import Exhibit
from cpwmodels.validation.figures import Figure, Scale, Sweep
from cpwmodels.validation.sources import load_module, sources

MEASURED = "measured"


def key_of(script: Path) -> str:
    return f"{script.resolve().parent.name}/{script.stem}"


def _scripts() -> dict[str, ModuleType]:
    modules = (item for source in sources().values() for item in source.modules().items())
    return {key: m for key, m in modules if hasattr(m, "FIGURE") or hasattr(m, "build")}


def script_keys() -> list[str]:
    return list(_scripts())


def swept_figures() -> dict[str, Figure]:
    return {key: script.FIGURE for key, script in _scripts().items() if hasattr(script, "FIGURE")}


def script_tasks() -> dict[str, list[Task]]:
    """What to solve for each script: a figure's sweep, or the script's own `TASKS`."""
    own = {key: getattr(script, "TASKS", []) for key, script in _scripts().items()}
    return own | {key: figure.tasks() for key, figure in swept_figures().items()}


def exhibit_keys(folders: Sequence[Path]) -> list[str]:
    """Every script, and every imported line that has none."""
    files = (path for folder in folders for path in sorted(folder.glob(f"{MEASURED}/*.csv")))
    return list(
        dict.fromkeys([*script_keys(), *(f"{MEASURED}/{f.name.split('.')[0]}" for f in files)])
    )


def _measured_figure(key: str, rows: pd.DataFrame) -> Figure:
    if rows.frequency.isna().any():
        raise InputError(f"every point of {key} needs a frequency")
    lines = dict.fromkeys(replace(structure_of(row), frequency=None) for _, row in rows.iterrows())
    return Figure(
        title=f"Imported line: {key.removeprefix(MEASURED + '/')}",
        cases={f"line {n}" * (len(lines) > 1): line for n, line in enumerate(lines, start=1)},
        x=Sweep("frequency", rows.frequency.min(), rows.frequency.max()),
        y=[Scale(quantity) for quantity in rows.quantity.unique()],
    )


def build_exhibit(key: str, folders: Sequence[Path] = ()) -> Exhibit:
    script = vars(load_module(key)) if (REPRODUCTIONS / f"{key}.py").is_file() else {}
    if "build" in script:
        return script["build"]()
    rows = figure_points(key, folders=folders)
    figure = script["FIGURE"] if "FIGURE" in script else _measured_figure(key, rows)
    if (rows.structure != figure.kind).any() or rows[figure.x.name].isna().any():
        raise InputError(f"every point of {key} must be a {figure.kind} with a {figure.x.name}")
    return figure.exhibit(rows)
