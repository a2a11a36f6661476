"""Dimensionless parameters such as "gap/D", to and from a geometry.

D is strip + 2·slot. "smallest" is the least of strip, slot and a pair's spacing. fg is the
lower of Schnieder's two limits on the frequency, his (1) and (24).
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from cpwmodels.constants import C0, MU0
from cpwmodels.structures import Structure

NOMINAL = 1e-3  # m: a survey's D, or its strip where it has no strip/D
_CONDUCTIVITY = 5.8e7
_SLACK = 1e-6  # stored inputs are rounded


def _base(inputs: Mapping[str, Any], name: str) -> Any:
    if name == "D":
        return inputs["strip"] + 2 * inputs["slot"]
    if name == "smallest":
        return np.fmin(np.fmin(inputs["strip"], inputs["slot"]), inputs.get("spacing", np.nan))
    if name == "fg":
        half_width = _base(inputs, "D") / 2 + inputs.get("ground", np.inf)
        height = np.nan_to_num(inputs.get("height", 0.0), posinf=0.0)
        return C0 / (np.maximum(half_width, height) * np.sqrt(2 * (inputs["er"] - 1)))
    if name == "skin depth":
        return (np.pi * inputs["frequency"] * MU0 * inputs["conductivity"]) ** -0.5
    return inputs[name]


def measure(inputs: Any, parameter: str) -> Any:
    """A parameter's value, for a mapping of inputs or a frame of points."""
    top, _, bottom = parameter.partition("/")
    return _base(inputs, top) / _base(inputs, bottom) if bottom else inputs[top]


def lies_between(value: Any, low: float, high: float) -> Any:
    return (value >= low * (1 - _SLACK)) & (value <= high * (1 + _SLACK))


def geometry(kind: type[Structure], parameters: Mapping[str, Any]) -> Structure:
    return kind(**inputs_with(parameters))


def inputs_with(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """The inputs that have those parameters. Each may depend on the ones before it."""
    inputs: dict[str, Any] = {"strip": NOMINAL}
    for parameter, value in parameters.items():
        top, _, bottom = parameter.partition("/")
        if parameter == "strip/D":
            inputs |= {"strip": value * NOMINAL, "slot": (1 - value) * NOMINAL / 2}
        elif bottom == "skin depth":
            frequency = (value / inputs[top]) ** 2 / (np.pi * MU0 * _CONDUCTIVITY)
            inputs |= {"frequency": frequency, "conductivity": _CONDUCTIVITY}
        else:
            inputs[top] = value * _base(inputs, bottom) if bottom else value
    return inputs
