"""What is analysed. Dimensions are in metres; for formulas, any of them may be an array."""

from collections.abc import Callable, Iterable
from dataclasses import MISSING, dataclass, fields
from math import inf
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np

from cpwmodels.errors import InputError
from cpwmodels.inputs import Flag, Real, check_inputs
from cpwmodels.values import (
    CoupledShortValues,
    GapValues,
    LineValues,
    OpenValues,
    PairValues,
    ShortValues,
    Values,
)

V = TypeVar("V", bound=Values)


@dataclass(frozen=True, kw_only=True)
class Structure(Generic[V]):
    """The cross-section that all structures share.

    `strip` is the signal conductor's width and `slot` its distance to ground. `height` and `er`
    describe the substrate, `thickness` the metal. `ground` is the width of one ground, and
    `backed` puts grounded metal under the substrate.
    """

    name: ClassVar[str]
    quantities: ClassVar[tuple[str, ...]]

    strip: Real
    slot: Real
    er: Real
    height: Real = inf
    thickness: Real = 0.0
    ground: Real = inf
    backed: Flag = False
    frequency: Real | None = None
    conductivity: Real = inf
    tand: Real = 0.0

    def __post_init__(self) -> None:
        optional = {field.name for field in fields(self) if field.default is None}
        present = {n: v for n, v in vars(self).items() if v is not None or n not in optional}
        for name, array in check_inputs(present)[0].items():
            object.__setattr__(self, name, array if array.ndim else array.item())

    def given(self) -> dict[str, Any]:
        """The inputs that differ from their defaults."""
        return {
            field.name: getattr(self, field.name)
            for field in fields(self)
            if not _is_default(getattr(self, field.name), field.default)
        }

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape that the inputs broadcast to: () for one geometry."""
        return np.broadcast_shapes(*(np.shape(value) for value in vars(self).values()))


def _is_default(value: Any, default: Any) -> bool:
    if not isinstance(default, float | bool):
        return value is default
    return bool(np.all(value == default))


@dataclass(frozen=True, kw_only=True)
class Line(Structure[LineValues]):
    """A uniform line. `second_slot` makes the slot on one side differ from `slot`."""

    name = "line"
    quantities = ("z0", "eps_eff")
    second_slot: Real | None = None


@dataclass(frozen=True, kw_only=True)
class Pair(Structure[PairValues]):
    """Two equal strips, `spacing` apart, between coplanar grounds."""

    name = "pair"
    quantities = ("z_odd", "z_even", "z_diff", "z_common", "eps_odd", "eps_even")
    spacing: Real


@dataclass(frozen=True, kw_only=True)
class Short(Structure[ShortValues]):
    """A line whose slots end in solid metal. Its inductance does not depend on `er`."""

    name = "short"
    quantities = ("inductance", "extension")
    er: Real = 1.0


@dataclass(frozen=True, kw_only=True)
class Open(Structure[OpenValues]):
    """A strip that ends `gap` short of the ground that closes round it."""

    name = "open"
    quantities = ("capacitance", "extension")
    gap: Real


@dataclass(frozen=True, kw_only=True)
class Gap(Structure[GapValues]):
    """A line whose strip is cut by a `gap`."""

    name = "gap"
    quantities = ("c_series", "c_shunt")
    gap: Real


@dataclass(frozen=True, kw_only=True)
class CoupledShort(Structure[CoupledShortValues]):
    """Two shorts back to back, with `spacing` of metal between their slots."""

    name = "coupled-short"
    quantities = ("l_series", "l_shunt")
    er: Real = 1.0
    spacing: Real


def structure_named(name: str) -> type[Structure]:
    if name not in STRUCTURES:
        raise InputError(f"no structure is named {name!r}: use {', '.join(STRUCTURES)}")
    return STRUCTURES[name]


def check_names(
    kind: type[Structure], names: Iterable[str], spell: Callable[[str], str] = str
) -> None:
    """Refuse inputs that the structure lacks, and ask for those that it needs."""
    defaults, given = {field.name: field.default for field in fields(kind)}, list(names)
    foreign = [spell(name) for name in given if name not in defaults]
    missing = [spell(n) for n, default in defaults.items() if default is MISSING and n not in given]
    if foreign:
        raise InputError(f"{kind.name} has no {', '.join(foreign)}")
    if missing:
        raise InputError(f"{kind.name} needs {', '.join(missing)}")


def line_of(end: Structure) -> Line:
    """The line that leads to a discontinuity."""
    return Line(**{field.name: getattr(end, field.name) for field in fields(Structure)})


STRUCTURES: dict[str, type[Structure]] = {
    kind.name: kind for kind in (Line, Pair, Short, Open, Gap, CoupledShort)
}
INPUTS = tuple(dict.fromkeys(field.name for kind in STRUCTURES.values() for field in fields(kind)))
