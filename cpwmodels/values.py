"""What formulas and solvers return for each structure. All SI; NaN where there is no answer."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Any, Self

from cpwmodels.declarations import Real, Rule, declare, declared
from cpwmodels.io.notebook import html_table
from cpwmodels.io.units import format_values

IMPEDANCE = Rule("Ω", 1e-300, 1e300, "positive and finite", holes=True)
EFFECTIVE_PERMITTIVITY = Rule("", 1, 1e6, "at least 1 (and at most 1e6)", holes=True)
ATTENUATION, INDUCTANCE, CAPACITANCE, EXTENSION = (
    Rule(unit, holes=True) for unit in ("Np/m", "H", "F", "m")
)


@dataclass(frozen=True, kw_only=True)
class Values:
    def as_dict(self) -> dict[str, Real]:
        """The values by name, without those that do not apply."""
        named = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: value for name, value in named.items() if value is not None}

    def _map(self, change: Callable[[Real], Real]) -> Self:
        return replace(self, **{name: change(value) for name, value in self.as_dict().items()})

    def _rows(self) -> list[list[str]]:
        quantities = declared(type(self))
        return [
            [name, format_values(value, quantities[name].unit), quantities[name].help]
            for name, value in self.as_dict().items()
        ]

    def _repr_html_(self) -> str:
        return html_table(self._rows())


def _loss(help: str, label: str) -> Any:
    return declare(ATTENUATION, help, default=None, label=label)


@dataclass(frozen=True, kw_only=True)
class LineValues(Values):
    """Attenuations are None without a frequency, or where a model has no such part."""

    z0: Real = declare(IMPEDANCE, "characteristic impedance", label="Z0")
    eps_eff: Real = declare(EFFECTIVE_PERMITTIVITY, "effective permittivity", label="εeff")
    attenuation: Real | None = _loss("all the loss per length", "attenuation")
    attenuation_conductor: Real | None = _loss("loss in the metal", "conductor loss")
    attenuation_dielectric: Real | None = _loss("loss in the dielectric", "dielectric loss")
    attenuation_radiation: Real | None = _loss("loss by radiation", "radiation loss")


@dataclass(frozen=True, kw_only=True)
class PairValues(Values):
    z_odd: Real = declare(IMPEDANCE, "impedance of one strip in the odd mode", label="Zodd")
    z_even: Real = declare(IMPEDANCE, "impedance of one strip in the even mode", label="Zeven")
    z_diff: Real = declare(IMPEDANCE, "differential impedance, 2·z_odd", label="Zdiff")
    z_common: Real = declare(IMPEDANCE, "common-mode impedance, z_even/2", label="Zcommon")
    eps_odd: Real = declare(EFFECTIVE_PERMITTIVITY, "εeff of the odd mode", label="εodd")
    eps_even: Real = declare(EFFECTIVE_PERMITTIVITY, "εeff of the even mode", label="εeven")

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


def _extension() -> Any:
    return declare(EXTENSION, "the length of line that has the same effect as the end")


@dataclass(frozen=True, kw_only=True)
class ShortValues(Values):
    inductance: Real = declare(INDUCTANCE, "inductance of the end")
    extension: Real = _extension()


@dataclass(frozen=True, kw_only=True)
class OpenValues(Values):
    capacitance: Real = declare(CAPACITANCE, "capacitance of the end")
    extension: Real = _extension()


@dataclass(frozen=True, kw_only=True)
class GapValues(Values):
    """A pi between the two strip ends."""

    c_series: Real = declare(CAPACITANCE, "from strip to strip", label="series capacitance")
    c_shunt: Real = declare(CAPACITANCE, "from each strip to ground", label="shunt capacitance")


@dataclass(frozen=True, kw_only=True)
class CoupledShortValues(Values):
    """A tee between the two slot ends."""

    l_series: Real = declare(INDUCTANCE, "each arm of the tee", label="series inductance")
    l_shunt: Real = declare(INDUCTANCE, "the tee's leg to ground", label="shunt inductance")
