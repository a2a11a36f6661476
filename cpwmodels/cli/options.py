"""The flags that describe a structure, shared by the commands."""

import argparse
from collections.abc import Callable, Iterable
from typing import Any

from cpwmodels.errors import InputError
from cpwmodels.quantities import parse_quantity
from cpwmodels.structures import INPUTS, STRUCTURES, Structure, check_names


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
        if INPUTS[name].is_flag:
            group.add_argument(
                flag(name), action="store_true", default=None, help=INPUTS[name].help
            )
        else:
            group.add_argument(flag(name), type=quantity(name), metavar="X", help=INPUTS[name].help)


def given_inputs(arguments: argparse.Namespace) -> dict[str, Any]:
    values = {name: getattr(arguments, name, None) for name in INPUTS}
    return {name: value for name, value in values.items() if value is not None}


def structure_from(arguments: argparse.Namespace) -> Structure:
    kind, inputs = STRUCTURES[arguments.structure], given_inputs(arguments)
    check_names(kind, inputs, flag)
    return kind(**inputs)
