"""`cpwmodels solve`: the field solver."""

import argparse
from typing import Any

from cpwmodels.api import solve
from cpwmodels.cli import options
from cpwmodels.cli.output import Result, print_json, print_result_warnings
from cpwmodels.errors import collected_warnings
from cpwmodels.io.tables import format_columns
from cpwmodels.io.units import percent
from cpwmodels.quantities import format_quantity
from cpwmodels.structures import Structure


def register(commands: Any) -> None:
    parser = options.add_command(commands, "solve", "solve the fields of one geometry", run)
    options.add_structure(parser)
    parser.add_argument("--json", action="store_true", help="print JSON, in SI units")


def solver_result(structure: Structure) -> tuple[Result, str]:
    """The result, and the method that gave it."""
    with collected_warnings() as warnings:
        solution = solve(structure)
    return {
        "model": "solver",
        "values": solution.values.as_dict(),
        "warnings": warnings,
        "uncertainty": solution.uncertainty,
    }, solution.method


def run(arguments: argparse.Namespace) -> None:
    structure = options.structure_from(arguments)
    result, method = solver_result(structure)
    if arguments.json:
        print_json(structure, [result])
        return
    rows = [
        [name, format_quantity(name, value, 5), f"±{percent(result['uncertainty'][name])}"]
        for name, value in result["values"].items()
    ]
    print(format_columns(rows), f"\nmethod: {method}", sep="\n")
    print_result_warnings([result])
