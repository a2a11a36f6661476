"""What each named input may be. Structures, formulas and data files all check against this."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cpwmodels.errors import InputError

Array: TypeAlias = NDArray[np.float64]
Real: TypeAlias = float | Array
Flag: TypeAlias = bool | NDArray[np.bool_]

FLAGS = ("backed", "corrected")


@dataclass(frozen=True)
class Rule:
    low: float
    high: float
    wording: str
    infinite: bool = False
    # A model's result may be fed on with the NaN holes of its sweep still in it.
    holes: bool = False

    def allows(self, value: Any) -> Any:
        return ((value >= self.low) & (value <= self.high)) | (self.infinite & (value == inf))


_LENGTH = Rule(1e-12, 1e6, "a positive length, from 1e-12 to 1e6 m")
_EXTENT = Rule(1e-12, 1e6, "a positive length, from 1e-12 to 1e6 m, or infinite", infinite=True)
_FREQUENCY = Rule(1e-3, 1e15, "a positive frequency, from 1e-3 to 1e15 Hz")
_POSITIVE = Rule(1e-300, 1e300, "positive and finite")
_RESULT = Rule(-1e300, 1e300, "a finite number", holes=True)

RULES = {
    **dict.fromkeys(("strip", "slot", "second_slot", "gap", "spacing", "length"), _LENGTH),
    **dict.fromkeys(("height", "ground"), _EXTENT),
    **dict.fromkeys(("frequency", "f1", "f2", "f3"), _FREQUENCY),
    **dict.fromkeys(("inductance", "capacitance", "reactance", "susceptance", "phase"), _RESULT),
    **dict.fromkeys(("extension", "coupling_extension"), _RESULT),
    **dict.fromkeys(("thickness", "depth"), Rule(0, 1e6, "zero or a length up to 1e6 m")),
    "er": Rule(1, 1e6, "at least 1 (and at most 1e6)"),
    "eps_eff": Rule(1, 1e6, "at least 1 (and at most 1e6)", holes=True),
    "z0": Rule(1e-300, 1e300, "positive and finite", holes=True),
    "tand": Rule(0, 1, "from 0 to 1"),
    "conductivity": Rule(1e-3, 1e30, "positive (1e-3 to 1e30 S/m) or infinite", infinite=True),
    "modulus": Rule(0, 1, "from 0 to 1"),
}


def check_value(name: str, value: Any) -> Any:
    """`value` as an array, or an InputError that names the argument."""
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError(f"{name} must be a number or a rectangular array of numbers") from None
    if name in FLAGS:
        if array.dtype != bool and not (array.dtype.kind in "iu" and np.isin(array, (0, 1)).all()):
            raise InputError(f"{name} must be True or False, not {value!r:.40}")
        return array.astype(bool, copy=False)
    if array.dtype.kind not in "iuf":
        raise InputError(f"{name} must be a real number in SI units, not {value!r:.40}")
    array = array.astype(float, copy=False)
    rule = RULES.get(name, _POSITIVE)
    if array.size and not (rule.low <= array.min() and array.max() <= rule.high):
        bad = ~rule.allows(array)
        if rule.holes and not np.isnan(array).all():
            bad &= ~np.isnan(array)
        if bad.any():
            where = f" (element {np.flatnonzero(bad)[0]})" if array.ndim else ""
            raise InputError(f"{name} must be {rule.wording}, not {array[bad].flat[0]:g}{where}")
    return array


def check_inputs(inputs: Mapping[str, Any]) -> tuple[dict[str, Any], tuple[int, ...]]:
    """Each input as an array, and the shape that they broadcast to."""
    arrays = {name: check_value(name, value) for name, value in inputs.items()}
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {a.shape}" for name, a in arrays.items() if a.ndim)
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None
    backed = arrays.get("backed", np.False_)
    if backed.any() and (backed & np.isinf(arrays.get("height", 0.0))).any():
        raise InputError("backed needs a finite height: give the substrate's height")
    return arrays, shape
