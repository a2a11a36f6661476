"""Reference points and the numbers that the sources state, read from CSV under a schema."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import MISSING, fields
from functools import cache, partial
from math import nan
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pa

from cpwmodels.errors import InputError
from cpwmodels.inputs import RULES
from cpwmodels.paths import DATA
from cpwmodels.structures import INPUTS, STRUCTURES, Structure
from cpwmodels.tables import Table, format_csv, parse_flag, parse_number, read_table
from cpwmodels.units import QUANTITIES, parse_cell

ORIGINS = ("published", "measured", "tool", "computed", "digitized")
RESULT = ("quantity", "value", "uncertainty", "origin", "source")
COLUMNS = ("structure", *INPUTS, *RESULT, "label")
EXTRA_QUANTITIES = {
    "line": tuple(name for name in QUANTITIES if name.startswith("attenuation")),
    "short": ("reactance", "phase"),
    "open": ("susceptance", "phase"),
}


def _check(test: Callable[[Any], Any], wording: str) -> pa.Check:
    return pa.Check(test, error=f"must be {wording}")


def _one_of(choices: Iterable[str]) -> pa.Column:
    names = list(choices)
    return pa.Column(checks=_check(lambda column: column.isin(names), f"one of {', '.join(names)}"))


_PROVENANCE = {
    "value": pa.Column(float, _check(np.isfinite, "finite")),
    "uncertainty": pa.Column(float, _check(lambda u: (u >= 0) & (u < np.inf), "zero or more")),
    "origin": _one_of(ORIGINS),
    "source": pa.Column(checks=_check(lambda text: text != "", "filled in")),
}
POINTS = pa.DataFrameSchema(
    {
        "structure": _one_of(STRUCTURES),
        **{
            name: pa.Column(float, _check(RULES[name].allows, RULES[name].wording), nullable=True)
            for name in INPUTS
            if name != "backed"
        },
        "quantity": _one_of(name for name in QUANTITIES if name not in (*INPUTS, "length")),
        **_PROVENANCE,
    }
)
STATED = pa.DataFrameSchema({"name": pa.Column(unique=True), **_PROVENANCE})


def _validated(table: Table, parsers: Mapping[str, Callable], schema: pa.DataFrameSchema) -> Any:
    """The table as a frame indexed by line number, or an error naming the first faulty cell."""
    unknown = [title for name, title in table.titles.items() if name not in parsers]
    if unknown:
        raise InputError(f"{table.path}: unknown column {unknown[0]!r}; use {', '.join(parsers)}")
    if not table.rows:
        raise InputError(f"{table.path}: has no rows under its header")
    columns: dict[str, list] = {name: [] for name in parsers}
    for name, parser in parsers.items():
        parse = cache(parser)
        for line, row in table.rows:
            try:
                columns[name].append(parse(row.get(name, "")))
            except InputError as error:
                raise table.fault(line, name, str(error)) from None
    try:
        return schema.validate(pd.DataFrame(columns, [line for line, _ in table.rows]), lazy=True)
    except pa.errors.SchemaErrors as errors:
        first = errors.failure_cases.sort_values("index").iloc[0]
        rule = "must be unique" if first["check"] == "field_uniqueness" else first["check"]
        problem = f"{rule}, not {str(first['failure_case'])!r:.40}"
        raise table.fault(first["index"], first["column"], problem) from None


def _provenance_parsers(table: Table) -> dict[str, Callable]:
    table.require("value", "uncertainty", "origin", "source")
    for name in ("value", "uncertainty"):
        if table.units[name]:
            raise InputError(f"{table.path}: the column {name} is always in SI, with no unit")
    number = partial(parse_number, decimal=table.decimal)
    return {"value": number, "uncertainty": number, "origin": str.lower, "source": str}


def read_points(path: Path) -> pd.DataFrame:
    """A file of reference points, with every input column present and defaults filled in."""
    table = read_table(path, COLUMNS)
    table.require("structure", "quantity")

    def optional(name: str, text: str) -> float:
        return parse_cell(table, name, text) if text else nan

    parsers: dict[str, Callable] = {name: partial(optional, name) for name in INPUTS}
    parsers |= {"structure": str.lower, "backed": parse_flag, "quantity": str.lower, "label": str}
    frame = _validated(table, parsers | _provenance_parsers(table), POINTS)
    for name, rows in frame.groupby("structure"):
        _complete(frame, rows, STRUCTURES[name], table)
    return frame[list(COLUMNS)].reset_index(drop=True)


def _complete(frame: pd.DataFrame, rows: pd.DataFrame, kind: type[Structure], table: Table) -> None:
    """Check the rows of one structure against it, and fill in its defaults."""

    def refuse(mask: pd.Series, column: str, problem: str) -> None:
        if mask.any():
            raise table.fault(mask.idxmax(), column, problem)

    defaults = {field.name: field.default for field in fields(kind)}
    for name in INPUTS:
        if name not in defaults:
            refuse(rows[name].notna(), name, f"a {kind.name} has no {name}")
        elif defaults[name] is MISSING:
            refuse(rows[name].isna(), name, f"a {kind.name} needs it")
        elif isinstance(defaults[name], float):
            frame.loc[rows.index, name] = rows[name].fillna(defaults[name])
    extras = EXTRA_QUANTITIES.get(kind.name, ())
    refuse(
        ~rows.quantity.isin(kind.quantities + extras), "quantity", f"is not one of a {kind.name}"
    )
    refuse(
        rows.quantity.isin(extras) & rows.frequency.isna(), "frequency", "this quantity needs it"
    )
    refuse(rows.backed & ~np.isfinite(rows.height), "height", "backed needs a finite height")


@cache
def points(name: str) -> pd.DataFrame:
    """The project's own file of that name, such as "dib2005/table1". Do not change the frame."""
    return read_points(DATA / f"{name}.csv")


def format_points(rows: Iterable[Mapping[str, Any]]) -> str:
    """Rows as CSV, without the columns that none of them uses."""
    filled = [{n: v for n, v in row.items() if _is_informative(n, v)} for row in rows]
    used = [name for name in COLUMNS if any(name in row for row in filled)]
    return format_csv(used, ([row.get(name) for name in used] for row in filled))


def _is_informative(name: str, value: Any) -> bool:
    if name in INPUTS:
        return value is not None and bool(value) and np.isfinite(value)
    return value != ""


def structure_of(rows: Any) -> Any:
    """One row's structure, or the vectorised structure of rows of one kind."""
    kind = STRUCTURES[np.atleast_1d(rows["structure"])[0]]
    columns = {field.name: np.asarray(rows[field.name]) for field in fields(kind)}
    return kind(**{n: c for n, c in columns.items() if not np.isnan(c).all()})


def caption(source: str, label: str) -> dict[str, Any]:
    """The line that a paper's caption prints, as keyword arguments for any structure."""
    rows = points(f"{source}/captions")
    return structure_of(rows[rows.label == label].iloc[0]).given()


@cache
def stated_numbers(source: str, file: str = "stated") -> pd.DataFrame:
    """The numbers in a source's text that are not reference points: bounds, ranges, steps."""
    table = read_table(DATA / source / f"{file}.csv", list(STATED.columns))
    table.require("name")
    return _validated(table, {"name": str} | _provenance_parsers(table), STATED).set_index("name")


def stated(source: str, file: str = "stated") -> dict[str, float]:
    return stated_numbers(source, file)["value"].to_dict()
