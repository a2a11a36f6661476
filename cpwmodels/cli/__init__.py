"""The command line: parse, call, print. Exit status 0 is fine, 1 a failed check, 2 bad input."""

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence

from cpwmodels.cli import audit, calc, importer, report, size, solve, touchstone
from cpwmodels.errors import InputError


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cpwmodels",
        description="Coplanar waveguide formulas, each measured against field solutions.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    # These modules import their heavy work only when they run, so `calc` starts fast.
    for module in (calc, solve, size, touchstone, audit, importer, report):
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


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # Not every console can print Ω.
    words = _attach_negative_values(sys.argv[1:] if argv is None else argv)
    arguments = build_parser().parse_args(words)
    try:
        return arguments.run(arguments) or 0
    except InputError as error:
        print(f"cpwmodels: error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
