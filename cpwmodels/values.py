"""What formulas and solvers return for each structure. All SI; NaN where there is no answer."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Self

from cpwmodels.inputs import Real


@dataclass(frozen=True, kw_only=True)
class Values:
    def as_dict(self) -> dict[str, Real]:
        """The values by name, without those that do not apply."""
        named = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: value for name, value in named.items() if value is not None}

    def _map(self, change: Callable[[Real], Real]) -> Self:
        return replace(self, **{name: change(value) for name, value in self.as_dict().items()})


@dataclass(frozen=True, kw_only=True)
class LineValues(Values):
    """Attenuations are in Np/m, and None without a frequency or where a model has no such part."""

    z0: Real
    eps_eff: Real
    attenuation: Real | None = None
    attenuation_conductor: Real | None = None
    attenuation_dielectric: Real | None = None
    attenuation_radiation: Real | None = None


@dataclass(frozen=True, kw_only=True)
class PairValues(Values):
    z_odd: Real
    z_even: Real
    z_diff: Real
    z_common: Real
    eps_odd: Real
    eps_even: Real

    @classmethod
    def _of_modes(cls, odd: LineValues, even: LineValues) -> Self:
        return cls(
            z_odd=odd.z0,
            z_even=even.z0,
            z_diff=2 * odd.z0,
            z_common=even.z0 / 2,
            eps_odd=odd.eps_eff,
            eps_even=even.eps_eff,
        )


@dataclass(frozen=True, kw_only=True)
class ShortValues(Values):
    """`extension` is the length of line that has the same inductance."""

    inductance: Real
    extension: Real


@dataclass(frozen=True, kw_only=True)
class OpenValues(Values):
    """`extension` is the length of line that has the same capacitance."""

    capacitance: Real
    extension: Real


@dataclass(frozen=True, kw_only=True)
class GapValues(Values):
    """A pi between the two strip ends: `c_shunt` is each of its arms to ground."""

    c_series: Real
    c_shunt: Real


@dataclass(frozen=True, kw_only=True)
class CoupledShortValues(Values):
    """A tee between the two slot ends: `l_series` is each of its arms."""

    l_series: Real
    l_shunt: Real
