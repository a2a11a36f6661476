"""`cpwmodels calc`: every formula for a structure, side by side."""

import argparse
from math import nan
from pathlib import Path
from typing import Any

from cpwmodels.api import BEST, ignored_inputs, models
from cpwmodels.cli import options
from cpwmodels.cli.batch import run_table
from cpwmodels.cli.output import Result, model_result, print_json, print_result_warnings
from cpwmodels.cli.solve import solver_result
from cpwmodels.errors import InputError
from cpwmodels.io.paths import BASELINE
from cpwmodels.io.tables import format_columns
from cpwmodels.io.units import percent
from cpwmodels.quantities import format_quantity
from cpwmodels.structures import Structure
from cpwmodels.validation.gate import read_baseline, surveyed_worst


def register(commands: Any) -> None:
    parser = options.add_command(commands, "calc", "evaluate the closed-form models", run)
    options.add_structure(parser)
    parser.add_argument("--model", help="one model, such as best; all of them by default")
    parser.add_argument("--check", action="store_true", help="solve too, and give each one's error")
    parser.add_argument("--json", action="store_true", help="print JSON, in SI units")
    parser.add_argument("--table", type=Path, metavar="FILE", help="a CSV with a geometry per row")
    parser.add_argument("--out", type=Path, metavar="FILE", help="where --table writes its CSV")


def run(arguments: argparse.Namespace) -> int:
    names = [arguments.model] if arguments.model else models(arguments.structure)
    if arguments.table:
        if arguments.json or arguments.check:
            raise InputError("--table writes CSV, and does not go with --json or --check")
        return run_table(arguments, names)
    if arguments.out:
        raise InputError("--out goes with --table")
    structure = options.structure_from(arguments)
    results = [model_result(structure, name) for name in names]
    if arguments.check:
        solved, _ = solver_result(structure)
        for result in results:
            result["errors"] = {
                name: value / solved["values"][name] - 1 if solved["values"].get(name) else nan
                for name, value in result["values"].items()
            }
        results.append(solved)
    if arguments.json:
        print_json(structure, results)
    else:
        _print_table(structure, results)
    return 0


def _print_table(structure: Structure, results: list[Result]) -> None:
    baseline, unused = read_baseline(BASELINE), ignored_inputs(structure, BEST)
    names = list(dict.fromkeys(name for result in results for name in result["values"]))
    rows = [["model", *(name.replace("attenuation_", "") for name in names), "surveyed worst"]]
    for result in results:
        label = result["model"] + " *" * (result["model"] == BEST and not unused)
        worst = surveyed_worst(baseline, structure.name, result["model"])
        rows.append([label, *(_cell(result, name) for name in names), percent(worst)])
    print(format_columns(rows), end="\n\n")
    if any(result["model"] == BEST for result in results):
        print(f"best ignores {', '.join(unused)}: try `solve`" if unused else "* recommended")
    print(
        "surveyed worst: the largest quasi-static error over the dossier's domain for this "
        "structure"
    )
    if "errors" in results[0]:
        print("in brackets: the error against the solver, at this geometry")
    if "attenuation" in names and "conductivity" not in structure.given():
        print("the metal is taken as perfect: give --conductivity and --thickness for its loss")
    print_result_warnings(results)


def _cell(result: Result, name: str) -> str:
    text = format_quantity(name, result["values"].get(name, nan))
    if name in result.get("uncertainty", ()):
        return f"{text} ±{percent(result['uncertainty'][name])}"
    error = percent(result.get("errors", {}).get(name, nan), signed=True)
    return text if error == "—" else f"{text} ({error})"
