"""The command line: parse, call, print. Exit status 0 is fine, 1 a failed check, 2 bad input."""

import argparse
import importlib
import pkgutil
import re
import sys
from collections.abc import Sequence

from cpwmodels.cli.console import exit_status


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cpwmodels",
        description="Coplanar waveguide formulas, each measured against field solutions.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    # A module here with `register` is a command. It imports its heavy work only when it runs.
    for found in pkgutil.iter_modules(__path__):
        module = importlib.import_module(f"{__name__}.{found.name}")
        if hasattr(module, "register"):
            module.register(commands)
    return parser


def _attach_negative_values(words: Sequence[str]) -> list[str]:
    """argparse reads -20um as an option. Attached to its flag, it gets the right error."""
    joined: list[str] = []
    for word in words:
        if joined and re.fullmatch(r"--[\w-]+", joined[-1]) and re.match(r"-[\d.]", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _run(argv: Sequence[str]) -> int | None:
    arguments = build_parser().parse_args(_attach_negative_values(argv))
    return arguments.run(arguments)


def main(argv: Sequence[str] | None = None) -> int:
    return exit_status(lambda: _run(sys.argv[1:] if argv is None else argv))
