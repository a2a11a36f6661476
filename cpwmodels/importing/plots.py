"""Digitized points as reference rows of a published figure."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from cpwmodels.api import BEST
from cpwmodels.errors import InputError
from cpwmodels.io.units import SCALES
from cpwmodels.quantities import QUANTITIES, unit_scale
from cpwmodels.references.tasks import Rows, rounded
from cpwmodels.structures import Structure
from cpwmodels.validation.figures import Figure, Scale
from cpwmodels.validation.metrics import predict

T = TypeVar("T")
MOST_POINTS = 5000
# Halfway, in ratio, between right and a thousand times off.
_SUSPICIOUS = 1000**0.5


def choose(options: Mapping[str, T], wanted: str | None, flag: str) -> T:
    """The named option, or the only one."""
    if wanted is None and len(options) == 1:
        return next(iter(options.values()))
    for name, option in options.items():
        if wanted is not None and name.casefold() == wanted.casefold():
            return option
    raise InputError(f"{flag} must be one of: {', '.join(map(repr, options))}")


def _unit(scale: Scale, unit: str | None, flag: str) -> float:
    units = {} if scale.per else SCALES[QUANTITIES[scale.name].unit]
    if units and unit is None:
        raise InputError(f"{flag} is needed for {scale.name}: one of {', '.join(units)}")
    if scale.per and unit:
        raise InputError(f"the axis {scale.label} has no unit: leave {flag} out")
    return 1.0 if scale.per else unit_scale(scale.name, unit or "")


def digitized_rows(
    figure: Figure,
    y: Scale,
    case: Structure,
    points: Sequence[tuple[float, float]],
    units: tuple[str | None, str | None],
    *,
    trust_units: bool,
) -> Rows:
    """The points in SI, each with its whole geometry."""
    if len(points) > MOST_POINTS:
        raise InputError(f"the curve has {len(points)} points, over the limit of {MOST_POINTS}")
    xs, ys = np.array(points).T
    xs, ys = xs * _unit(figure.x, units[0], "--x-unit"), ys * _unit(y, units[1], "--y-unit")
    if not np.isfinite([xs, ys]).all() or (y.inverse and not ys.all()):
        raise InputError("the curve has a point that is not a finite value")
    if not trust_units:
        _ask_if_far_off(np.median(xs) / np.median(figure.x.steps(9)), "x")
    swept = figure.at(case, xs)
    values = y.stored(ys, swept)
    if not trust_units:
        _ask_if_far_off(_typical_ratio(figure, y, swept, values), "y")
    structures = (
        rounded(replace(case, **{figure.x.name: x})) for x in getattr(swept, figure.x.name)
    )
    return [
        {"structure": s.name, **s.given(), "quantity": y.name, "value": value}
        for s, value in zip(structures, values, strict=True)
    ]


def _typical_ratio(figure: Figure, y: Scale, swept: Structure, values: Any) -> float:
    for model in (BEST, *figure.named_models().values()):
        expected = predict(model, swept, y.name)
        known = np.isfinite(expected) & (expected != 0)
        if known.any():
            return float(np.median(np.abs(values[known] / expected[known])))
    return 1.0


def _ask_if_far_off(ratio: float, axis: str) -> None:
    if not 1 / _SUSPICIOUS < ratio < _SUSPICIOUS:
        about = float(f"{ratio:.2g}")
        raise InputError(
            f"the {axis} values are about {about:g} times what this figure leads us to expect. "
            f"Is --{axis}-unit right? If it is, add --trust-units"
        )
