"""Find the reproduction scripts, and pair each with its reference points.

A script defines `FIGURE`, or a function `build()` that returns an Exhibit. Its key is its path
without the suffix, and a figure's points are `data/<key>.csv` and `data/<key>.*.csv`.
"""

import runpy
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from cpwmodels.errors import InputError
from cpwmodels.paths import DATA, REPRODUCTIONS
from cpwmodels.validation.data import COLUMNS, points, read_points, structure_of
from cpwmodels.validation.exhibits import Exhibit
from cpwmodels.validation.figures import Figure, Scale, Sweep
from cpwmodels.validation.tasks import Task

MEASURED = "measured"


def key_of(script: Path) -> str:
    return f"{script.resolve().parent.name}/{script.stem}"


def script_keys() -> list[str]:
    return [key_of(script) for script in sorted(REPRODUCTIONS.glob("*/*.py"))]


@cache
def _namespace(key: str) -> dict[str, Any]:
    return runpy.run_path(str(REPRODUCTIONS / f"{key}.py"))


def swept_figures() -> dict[str, Figure]:
    return {key: _namespace(key)["FIGURE"] for key in script_keys() if "FIGURE" in _namespace(key)}


def script_tasks() -> dict[str, list[Task]]:
    """What to solve for each script: a figure's sweep, or the script's own `TASKS`."""
    own = {key: _namespace(key).get("TASKS", []) for key in script_keys()}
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


def figure_points(*keys: str, folders: Sequence[Path] = ()) -> pd.DataFrame:
    """The project's points for those figures, and any in the user's own `folders`."""
    frames = []
    for key in keys:
        frames += [points(f"{path.parent.name}/{path.stem}") for path in _files(DATA, key)]
        own = [folder for folder in folders if folder.resolve() != DATA.resolve()]
        frames += [read_points(path) for folder in own for path in _files(folder, key)]
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(columns=COLUMNS)


def _files(folder: Path, key: str) -> list[Path]:
    return sorted([*folder.glob(f"{key}.csv"), *folder.glob(f"{key}.*.csv")])


def build_exhibit(key: str, folders: Sequence[Path] = ()) -> Exhibit:
    script = _namespace(key) if key in script_keys() else {}
    if "build" in script:
        return script["build"]()
    rows = figure_points(key, folders=folders)
    figure = script["FIGURE"] if script else _measured_figure(key, rows)
    if (rows.structure != figure.kind).any() or rows[figure.x.name].isna().any():
        raise InputError(f"every point of {key} must be a {figure.kind} with a {figure.x.name}")
    return figure.exhibit(rows)
