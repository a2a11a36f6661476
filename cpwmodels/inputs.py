"""The inputs that every structure has, and the rules that inputs obey.

To add an input, add its field. Whatever does not list it then refuses it, or warns.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np

from cpwmodels.declarations import FLAG, Array, Flag, Quantity, Real, Rule, declare, declared
from cpwmodels.errors import InputError

__all__ = ["Array", "Flag", "Real"]

LENGTH = Rule("m", 1e-12, 1e6, "a positive length, from 1e-12 to 1e6 m")
EXTENT = Rule("m", 1e-12, 1e6, f"{LENGTH.wording}, or infinite", infinite=True)
THICKNESS = Rule("m", 0, 1e6, "zero or a length up to 1e6 m")
FREQUENCY = Rule("Hz", 1e-3, 1e15, "a positive frequency, from 1e-3 to 1e15 Hz")
PERMITTIVITY = Rule("", 1, 1e6, "at least 1 (and at most 1e6)")
FRACTION = Rule("", 0, 1, "from 0 to 1")
CONDUCTIVITY = Rule("S/m", 1e-3, 1e30, "positive (1e-3 to 1e30 S/m) or infinite", infinite=True)

COPPER_OUNCE = 35e-6  # the board makers' convention
# The pure metals in bulk, at room temperature. Plated and thin films conduct less.
METALS = {
    "silver": 6.3e7,
    "copper": 5.8e7,
    "gold": 4.1e7,
    "aluminium": 3.77e7,
    "aluminum": 3.77e7,
    "tungsten": 1.79e7,
    "platinum": 9.43e6,
}


@dataclass(frozen=True, kw_only=True)
class CrossSection:
    strip: Real = declare(
        LENGTH, "width of the signal conductor", spellings=("width",), example="0.35mm"
    )
    slot: Real = declare(LENGTH, "distance from the strip to ground", example="150um")
    er: Real = declare(
        PERMITTIVITY,
        "relative permittivity of the substrate",
        label="εr",
        spellings=("dk",),
        example="4.4",
        group="substrate",
    )
    height: Real = declare(
        EXTENT, "thickness of the substrate", default=inf, example="1.6mm", group="substrate"
    )
    thickness: Real = declare(
        THICKNESS,
        "thickness of the metal",
        default=0.0,
        example="1oz",
        units={"oz": COPPER_OUNCE},
    )
    ground: Real = declare(EXTENT, "width of one ground", default=inf, example="2mm")
    backed: Flag = declare(
        FLAG, "there is grounded metal under the substrate", default=False, group="substrate"
    )
    frequency: Real | None = declare(
        FREQUENCY,
        "the frequency; without one the answer is quasi-static",
        default=None,
        spellings=("freq",),
        example="10GHz",
        group="frequency and loss",
    )
    conductivity: Real = declare(
        CONDUCTIVITY,
        "conductivity of the metal",
        default=inf,
        example="copper",
        words=METALS,
        group="frequency and loss",
    )
    tand: Real = declare(
        FRACTION,
        "loss tangent of the substrate",
        default=0.0,
        label="tan δ",
        spellings=("df",),
        example="0.02",
        group="frequency and loss",
    )


@dataclass(frozen=True)
class Condition:
    """What inputs must obey together. It applies wherever `about` is given."""

    about: str
    broken: Callable[[Mapping[str, Any]], Any]
    message: str


CONDITIONS = (
    Condition(
        "backed",
        lambda g: g["backed"] & np.isinf(g["height"]),
        "backed needs a finite height: give the substrate's height",
    ),
)
_DEFAULTS = {name: q.default for name, q in declared(CrossSection).items() if not q.required}


def check_inputs(
    inputs: Mapping[str, Any], quantities: Mapping[str, Quantity]
) -> tuple[dict[str, Any], tuple[int, ...]]:
    """Each input as an array, and the shape that they broadcast to."""
    arrays = {name: quantities[name].checked(value) for name, value in inputs.items()}
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {a.shape}" for name, a in arrays.items() if a.ndim)
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None
    for condition in CONDITIONS:
        about = condition.about
        given = about in arrays and not quantities[about].is_default(arrays[about]).all()
        if given and np.any(condition.broken(_DEFAULTS | arrays)):
            raise InputError(condition.message)
    return arrays, shape
