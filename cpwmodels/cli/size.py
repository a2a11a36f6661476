"""`cpwmodels size`: the dimension that gives a wanted impedance."""

import argparse
from typing import Any

from cpwmodels.api import BEST
from cpwmodels.cli import options
from cpwmodels.cli.output import model_result, print_json, print_result_warnings
from cpwmodels.errors import collected_warnings
from cpwmodels.io.tables import format_columns
from cpwmodels.quantities import format_quantity
from cpwmodels.sizing import DIMENSIONS, TARGETS, size
from cpwmodels.structures import STRUCTURES, check_names

_IMPEDANCES = [name for names in TARGETS.values() for name in names]


def register(commands: Any) -> None:
    parser = options.add_command(commands, "size", "find the dimension for an impedance", run)
    options.add_structure(parser, TARGETS)
    parser.add_argument("--for", dest="dimension", choices=DIMENSIONS, required=True)
    target = parser.add_mutually_exclusive_group(required=True)
    for name in _IMPEDANCES:
        target.add_argument(options.flag(name), type=options.quantity(name), metavar="OHMS")
    parser.add_argument("--model", default=BEST, help="best by default")
    parser.add_argument("--json", action="store_true", help="print JSON, in SI units")


def run(arguments: argparse.Namespace) -> None:
    kind: Any = STRUCTURES[arguments.structure]
    dimension, inputs = arguments.dimension, options.given_inputs(arguments)
    check_names(kind, [*inputs, dimension], options.flag)
    inputs |= {n: getattr(arguments, n) for n in _IMPEDANCES if getattr(arguments, n) is not None}
    with collected_warnings():  # The result below repeats them.
        found = size(kind, dimension, model=arguments.model, **inputs)
    result = model_result(found, arguments.model)
    if arguments.json:
        print_json(found, [result])
        return
    values = {dimension: getattr(found, dimension), **result["values"]}
    print(format_columns([[name, format_quantity(name, value)] for name, value in values.items()]))
    print_result_warnings([result])
