"""Find the dimension that gives a wanted impedance."""

from typing import Any, TypeVar

import numpy as np

from cpwmodels.api import BEST, calc
from cpwmodels.errors import InputError, collected_warnings
from cpwmodels.inputs import LENGTH
from cpwmodels.quantities import check_value, format_quantity
from cpwmodels.structures import Line, Pair, check_names

S = TypeVar("S", Line, Pair)
TARGETS = {"line": ("z0",), "pair": ("z_diff", "z_common", "z_odd", "z_even")}
DIMENSIONS = ("strip", "slot", "spacing", "height")
SEARCH_RATIO = 300.0


def size(kind: type[S], dimension: str, *, model: str = BEST, **inputs: Any) -> S:
    """The line or pair with one wanted impedance, given all of its inputs but `dimension`.

    >>> line = size(Line, "strip", z0=50, slot=21e-6, er=3.75, model="ghione-naldi")
    >>> round(line.strip * 1e6)
    224
    """
    from scipy.optimize import brentq  # Slow to import, and only needed here.

    quantity = _wanted(kind, dimension, inputs)
    target = float(check_value(quantity, inputs.pop(quantity)))

    def sized(log_size: Any) -> S:
        return kind(**inputs, **{dimension: np.exp(log_size)})

    check_names(kind, [*inputs, dimension])
    sized(0.0)  # Checks the other inputs before they set the search.

    def impedance(log_size: Any) -> Any:
        with collected_warnings():
            return calc(sized(log_size), model).as_dict()[quantity]

    widths = [inputs[name] for name in ("strip", "slot", "spacing") if name in inputs]
    low = max(min(widths) / SEARCH_RATIO, 2 * LENGTH.low)
    high = min(max(widths) * SEARCH_RATIO, LENGTH.high / 2)
    steps = np.linspace(np.log(low), np.log(high), 401)
    miss = impedance(steps) - target
    crossings = np.flatnonzero(miss[:-1] * miss[1:] <= 0)
    if np.isnan(miss).all():
        raise InputError(f"{model} has no answer for this {kind.name} at any {dimension}")
    if not crossings.size:
        least, most = (format_quantity(quantity, f(miss) + target) for f in (np.nanmin, np.nanmax))
        raise InputError(
            f"{quantity} = {format_quantity(quantity, target)} is out of reach: a {dimension} from "
            f"{format_quantity(dimension, low, 2)} to {format_quantity(dimension, high, 2)} "
            f"gives {least} to {most}"
        )
    # Far from the other widths a formula can turn back, so the nearest crossing is the true one.
    nearest = crossings[np.argmin(np.abs(steps[crossings] - np.mean(np.log(widths))))]
    root = brentq(lambda x: impedance(x) - target, *steps[nearest : nearest + 2], xtol=1e-12)
    found = sized(root)
    calc(found, model)  # For its warnings.
    return found


def _wanted(kind: type[Line | Pair], dimension: str, inputs: dict[str, Any]) -> str:
    if kind not in (Line, Pair):
        raise InputError("only a Line or a Pair can be sized")
    choices = [name for name in kind.inputs() if name in DIMENSIONS]
    if dimension not in choices:
        raise InputError(
            f"a {kind.name} can be sized for its {', '.join(choices)}, not {dimension}"
        )
    if dimension in inputs:
        raise InputError(f"{dimension} is what is being sized: leave it out")
    if any(np.ndim(value) for value in inputs.values()):
        raise InputError("size takes one geometry at a time, not arrays")
    wanted = [name for names in TARGETS.values() for name in names if name in inputs]
    if len(wanted) != 1 or wanted[0] not in TARGETS[kind.name]:
        raise InputError(f"a {kind.name} needs one target: {' or '.join(TARGETS[kind.name])}")
    return wanted[0]
