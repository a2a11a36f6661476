"""The flags that describe a structure, shared by the commands."""

import argparse
from collections.abc import Callable, Iterable
from typing import Any

from cpwmodels.errors import InputError
from cpwmodels.structures import INPUTS, STRUCTURES, Structure, check_names
from cpwmodels.units import parse_quantity

_HELP = {
    "strip": "width of the signal conductor, as in 20um, 0.35mm or 10mil",
    "slot": "distance from the strip to ground",
    "er": "relative permittivity of the substrate",
    "height": "of the substrate; infinite by default",
    "thickness": "of the metal, as in 35um or 1oz; zero by default",
    "ground": "width of one ground; infinite by default",
    "backed": "there is metal under the substrate",
    "frequency": "as in 10GHz; quasi-static by default",
    "conductivity": "of the metal in S/m; perfect by default",
    "tand": "loss tangent of the substrate; zero by default",
    "second_slot": "of a line, where its two slots differ",
    "spacing": "between a pair's strips, or a coupled short's two shorts",
    "gap": "of an open end or a series gap",
}


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def quantity(name: str) -> Callable[[str], float]:
    """An argparse type that reads the named quantity with its unit."""

    def parse(text: str) -> float:
        try:
            return parse_quantity(name, text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return parse


def add_command(commands: Any, name: str, summary: str, run: Callable) -> argparse.ArgumentParser:
    parser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
    parser.set_defaults(run=run)
    return parser


def add_structure(parser: argparse.ArgumentParser, kinds: Iterable[str] = STRUCTURES) -> None:
    parser.add_argument("structure", choices=list(kinds))
    add_inputs(parser)


def add_inputs(parser: argparse.ArgumentParser, names: Iterable[str] = INPUTS) -> None:
    group = parser.add_argument_group("geometry and materials")
    for name in names:
        if name == "backed":
            group.add_argument(flag(name), action="store_true", default=None, help=_HELP[name])
        else:
            group.add_argument(flag(name), type=quantity(name), metavar="X", help=_HELP[name])


def given_inputs(arguments: argparse.Namespace) -> dict[str, Any]:
    values = {name: getattr(arguments, name, None) for name in INPUTS}
    return {name: value for name, value in values.items() if value is not None}


def structure_from(arguments: argparse.Namespace) -> Structure:
    kind, inputs = STRUCTURES[arguments.structure], given_inputs(arguments)
    check_names(kind, inputs, flag)
    return kind(**inputs)
