"""What an audit can question: a Python function, or a CSV of a tool's outputs."""

import inspect
from collections.abc import Callable, Mapping
from math import nan
from pathlib import Path
from typing import Any

import numpy as np

from cpwmodels.errors import InputError
from cpwmodels.io.tables import read_table
from cpwmodels.quantities import describe, parse_cell
from cpwmodels.references.surveys import GRIDS
from cpwmodels.structures import INPUTS, Structure, check_names

# A subject's values for a geometry; None if it was not asked, or cannot be.
Answers = Callable[[Structure], Mapping[str, float] | None]
_MODES = {"z_diff": ("z_odd", 0.5), "z_common": ("z_even", 2.0)}
_OUTPUTS = (*dict.fromkeys(q for grid in GRIDS for q in grid.quantities), *_MODES)


def _as_modes(values: dict[str, float]) -> dict[str, float]:
    """The surveys hold a pair's odd and even impedances."""
    return {mode: share * values[n] for n, (mode, share) in _MODES.items() if n in values} | values


def function_answers(
    function: Callable[..., Any], main_quantity: str, faults: list[str]
) -> Answers:
    parameters = inspect.signature(function).parameters.values()
    takes_all = any(p.kind is p.VAR_KEYWORD for p in parameters)
    named = {p.name: p for p in parameters if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)}
    required = {name for name, p in named.items() if p.default is p.empty}
    if required - set(INPUTS):
        raise InputError(
            f"the function needs {', '.join(sorted(required - set(INPUTS)))}, which we cannot "
            f"give: name its arguments from {', '.join(INPUTS)}"
        )

    def answers(structure: Structure) -> Mapping[str, float] | None:
        given = structure.given()
        inputs = {n: v for n, v in vars(structure).items() if n in named and v is not None}
        if not (takes_all or set(given) <= set(named)) or required - set(inputs):
            return None
        try:
            result = function(**(given | inputs))
            if not isinstance(result, Mapping):
                fields = {n: getattr(result, n) for n in _OUTPUTS if hasattr(result, n)}
                result = fields or {main_quantity: result}
            return _as_modes({n: _real(result[n]) for n in _OUTPUTS if result.get(n) is not None})
        except Exception as error:  # The subject's own failure is a result of the audit.
            faults.append(f"At {describe(structure)} it raised {error!r:.200}")
            return {}

    return answers


def _real(value: Any) -> float:
    return float(np.real(np.asarray(value).item()))


def table_answers(path: Path, kind: type[Structure], surveyed: list[Structure]) -> Answers:
    table = read_table(path, (*INPUTS, *_OUTPUTS))
    names = [name for name in INPUTS if hasattr(surveyed[0], name)]
    known = np.array([[getattr(s, name) or 0 for name in names] for s in surveyed], float)
    found = {}
    for line, row in table.rows:
        numbers: dict[str, Any] = {}
        for name in (name for name in (*names, *_OUTPUTS) if row.get(name)):
            try:
                unanswered = name in _OUTPUTS and row[name].lower() == "nan"
                numbers[name] = nan if unanswered else parse_cell(table, name, row[name])
            except InputError as error:
                raise table.fault(line, name, str(error)) from None
        try:
            inputs = {name: numbers.pop(name) for name in names if name in numbers}
            check_names(kind, inputs)
            mine = kind(**inputs)
        except InputError as error:
            raise InputError(f"{path}, row {line}: {error}") from None
        # Tools and spreadsheets round what they are given.
        matches = np.isclose(known, [getattr(mine, name) or 0 for name in names], 2e-3, 0).all(
            axis=1
        )
        if not matches.any():
            raise InputError(
                f"{path}, row {line}: is not a surveyed geometry; see --write-geometries"
            )
        if numbers:
            found[surveyed[int(matches.argmax())]] = _as_modes(numbers)
    return found.get
