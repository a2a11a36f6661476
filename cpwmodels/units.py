"""Units at the edge of the program: what people type and read. Inside, everything is SI."""

import re
from dataclasses import dataclass
from math import degrees, floor, isfinite, log, log10, pi

from cpwmodels.errors import InputError
from cpwmodels.tables import Table, parse_flag, parse_number

_DB_PER_NEPER = 20 / log(10)
_PREFIXES = dict(zip(range(-18, 15, 3), [*"afpnµm", "", *"kMGT"], strict=True))
_METRES = {"nm": 1e-9, "um": 1e-6, "mm": 1e-3, "cm": 1e-2, "m": 1.0, "mil": 25.4e-6, "in": 0.0254}
_PER_LENGTH = {"m": 1.0, "cm": 1e2, "mm": 1e3, "in": 1 / 0.0254}
SCALES: dict[str, dict[str, float]] = {
    "m": _METRES,
    "Hz": {"Hz": 1.0, "kHz": 1e3, "MHz": 1e6, "GHz": 1e9, "THz": 1e12},
    "F": {"F": 1.0, "pF": 1e-12, "fF": 1e-15, "aF": 1e-18},
    "H": {"H": 1.0, "nH": 1e-9, "pH": 1e-12, "fH": 1e-15},
    "Ω": {"ohm": 1.0, "ohms": 1.0, "Ω": 1.0},
    "S/m": {"S/m": 1.0, "MS/m": 1e6},
    "rad": {"rad": 1.0, "deg": pi / 180, "°": pi / 180},
    "Np/m": {
        f"{level}/{length}": per / size
        for level, size in (("Np", 1.0), ("dB", _DB_PER_NEPER))
        for length, per in _PER_LENGTH.items()
    },
    "": {},
}
COPPER_OUNCE = 35e-6  # the board makers' convention
_NEEDS_UNIT = {"m": "20um, 0.35mm or 10mil", "Hz": "10GHz"}
_NUMBER_AND_UNIT = re.compile(r"([-+−]?(?:[\d.,]+(?:e[-+]?\d+)?))\s*([^\d\s.,].*)", re.I)


@dataclass(frozen=True)
class Quantity:
    label: str
    unit: str = ""


QUANTITIES = {
    **{n: Quantity(n.replace("_", " "), "m") for n in ("strip", "slot", "second_slot", "height")},
    **{
        n: Quantity(n, "m")
        for n in ("thickness", "ground", "gap", "spacing", "extension", "length")
    },
    "er": Quantity("εr"),
    "tand": Quantity("tan δ"),
    "frequency": Quantity("frequency", "Hz"),
    "conductivity": Quantity("conductivity", "S/m"),
    "z0": Quantity("Z0", "Ω"),
    **{f"z_{mode}": Quantity(f"Z{mode}", "Ω") for mode in ("odd", "even", "diff", "common")},
    **{f"eps_{mode}": Quantity(f"ε{mode}") for mode in ("eff", "odd", "even")},
    "attenuation": Quantity("attenuation", "Np/m"),
    **{
        f"attenuation_{part}": Quantity(f"{part} loss", "Np/m")
        for part in ("conductor", "dielectric", "radiation")
    },
    "inductance": Quantity("inductance", "H"),
    "capacitance": Quantity("capacitance", "F"),
    "c_series": Quantity("series capacitance", "F"),
    "c_shunt": Quantity("shunt capacitance", "F"),
    "l_series": Quantity("series inductance", "H"),
    "l_shunt": Quantity("shunt inductance", "H"),
    "reactance": Quantity("normalised reactance"),
    "susceptance": Quantity("normalised susceptance"),
    "phase": Quantity("reflection phase", "rad"),
}


def unit_scale(name: str, unit: str) -> float:
    """What one `unit` of the named quantity is in SI. Letter case does not matter."""
    scales = SCALES[QUANTITIES[name].unit] | ({"oz": COPPER_OUNCE} if name == "thickness" else {})
    spelled = unit.replace("µ", "u").replace("μ", "u").lower()
    spelled = {"mils": "mil", "inch": "in"}.get(spelled, spelled)
    if not scales and spelled in ("", "1", "-", "none"):
        return 1.0
    for known, scale in scales.items():
        if known.lower() == spelled:
            return scale
    choices = f"use {', '.join(scales)}" if scales else "it has none"
    raise InputError(f"{unit!r:.20} is not a unit of {name}: {choices}")


def parse_quantity(
    name: str, text: str, bare: str | None = None, decimal: str | None = None
) -> float:
    """Text such as 20um in SI. A length or frequency with no unit is in `bare`, or is refused.

    >>> parse_quantity("thickness", "1oz"), parse_quantity("frequency", "2.5 GHz")
    (3.5e-05, 2500000000.0)
    """
    text = text.strip()
    match = _NUMBER_AND_UNIT.fullmatch(text[:60])
    if match and not re.fullmatch(r"e[-+]?\d+|['’].*", match[2], re.I):
        value = parse_number(match[1], decimal) * unit_scale(name, match[2])
    else:
        value = parse_number(text, decimal)
        examples = _NEEDS_UNIT.get(QUANTITIES[name].unit)
        if bare is None and examples and value != 0 and isfinite(value):
            raise InputError(f"{text} needs a unit, as in {examples}")
        value *= unit_scale(name, bare) if bare else 1.0
    # 20um should be 2e-05, not 1.9999999999999998e-05.
    return float(f"{value:.15g}")


def parse_cell(table: Table, name: str, text: str) -> float | bool:
    """A table's cell in SI, by its column's unit and the file's decimal mark."""
    if name == "backed":
        return parse_flag(text)
    return parse_quantity(name, text, table.units[name], table.decimal)


def display_unit(name: str, size: float) -> tuple[str, float]:
    """The engineering unit for values of about `size`, and what one of it is in SI."""
    unit = QUANTITIES[name].unit
    if unit == "Np/m":
        return ("dB/mm", 1e3 / _DB_PER_NEPER) if size >= 10 else ("dB/m", 1 / _DB_PER_NEPER)
    if unit == "rad":
        return "°", 1 / degrees(1)
    if unit in ("", "Ω") or not size or not isfinite(size):
        return unit, 1.0
    exponent = min(max(3 * floor(log10(abs(size) * 1.00005) / 3), -18), 12)
    return _PREFIXES[exponent] + unit, 10.0**exponent


def format_quantity(name: str, value: float, digits: int = 4) -> str:
    """A value as people read it.

    >>> format_quantity("inductance", 9.407e-12), format_quantity("eps_eff", float("nan"))
    ('9.407 pH', '—')
    """
    if not isfinite(value):
        return "∞" if value > 0 else "—"
    if value == 0:
        return "0"
    unit, scale = display_unit(name, value)
    return f"{value / scale:.{digits}g} {unit}".strip().replace("-", "−", 1 if value < 0 else 0)


def percent(fraction: float, *, signed: bool = False) -> str:
    """A relative error to two figures, or to the whole percent when it is large.

    >>> percent(0.2104, signed=True), percent(-0.00314), percent(1.5)
    ('+21%', '−0.31%', '150%')
    """
    if not isfinite(fraction):
        return "—"
    size = abs(100 * fraction)
    text = f"{size:.0f}" if size >= 9.95 else f"{size:.2g}" if size >= 1e-3 else "0"
    return ("" if text == "0" else "−" if fraction < 0 else "+" if signed else "") + text + "%"
