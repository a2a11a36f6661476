"""`cpwmodels import`: digitized curves, or measured lines, as reference points."""

import argparse
import re
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from cpwmodels.cli import options
from cpwmodels.errors import InputError
from cpwmodels.io.paths import OWN_DATA
from cpwmodels.quantities import format_quantity
from cpwmodels.structures import INPUTS, Line, check_names

_READING_ERROR = 0.01  # of a digitized value
_PLOT_ONLY = ("curve", "quantity", "case", "x_unit", "y_unit", "trust_units")


def register(commands: Any) -> None:
    parser = options.add_command(commands, "import", "add digitized or measured points", run)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--data", type=Path, default=OWN_DATA, metavar="DIR", help="where to store")
    parser.add_argument("--source", help="a citation; by default, the files' names")
    plot = parser.add_argument_group("a digitized curve")
    plot.add_argument("--figure", help="as in dib2005/fig10")
    plot.add_argument("--curve", help="which of the file's curves, or a name for its only one")
    plot.add_argument("--quantity", help="where the figure plots several")
    plot.add_argument("--case", help="where the figure shows several geometries")
    plot.add_argument("--x-unit", metavar="UNIT")
    plot.add_argument("--y-unit", metavar="UNIT")
    plot.add_argument("--trust-units", action="store_true", help="keep points that look far off")
    lines = parser.add_argument_group("Touchstone files of one line in several lengths")
    lines.add_argument("--lengths", nargs="+", type=options.quantity("length"), metavar="X")
    lines.add_argument("--name", help="a name for the line, as in my-board")
    lines.add_argument("--points", type=int, default=15, help="frequencies to keep; 15 by default")
    lines.add_argument("--simulator", metavar="NAME", help="the files are this tool's output")
    options.add_inputs(parser, (name for name in INPUTS if name != "frequency"))


def run(arguments: argparse.Namespace) -> None:
    from cpwmodels.importing.store import add_points

    if bool(arguments.figure) == bool(arguments.lengths):
        raise InputError("give --figure for a digitized curve, or --lengths for Touchstone files")
    key, origin, label, rows = (_curve if arguments.figure else _lines)(arguments)
    source = arguments.source or ", ".join(path.name for path in arguments.files)
    path = arguments.data / f"{key}.{origin}.csv"
    added = add_points(
        path, [row | {"origin": origin, "source": source, "label": label} for row in rows]
    )
    print(f"Added {added} of {len(rows)} points to {path}")


def _curve(arguments: argparse.Namespace) -> tuple[str, str, str, list[dict[str, Any]]]:
    from cpwmodels.importing.digitizers import read_curves
    from cpwmodels.importing.plots import choose, digitized_rows
    from cpwmodels.validation.scripts import swept_figures

    if len(arguments.files) > 1 or arguments.name or arguments.simulator:
        raise InputError("--figure takes one file, and neither --name nor --simulator")
    key = choose({key: key for key in swept_figures()}, arguments.figure, "--figure")
    figure, curves = swept_figures()[key], read_curves(arguments.files[0])
    name = choose({n: n for n in curves}, arguments.curve if len(curves) > 1 else None, "--curve")
    y = choose({scale.name: scale for scale in figure.y}, arguments.quantity, "--quantity")
    changes = options.given_inputs(arguments)
    if not figure.printed and not {"strip", "slot"} <= set(changes):
        raise InputError(
            f"the geometry of {key} is our own: give the paper's, with --strip and --slot"
        )
    first = None if figure.printed else next(iter(figure.cases))
    case = choose(figure.cases, arguments.case or first, "--case")
    foreign = set(changes) - {field.name for field in fields(case) if field.name != figure.x.name}
    if foreign:
        raise InputError(f"{key} does not take {', '.join(map(options.flag, sorted(foreign)))}")
    units = arguments.x_unit, arguments.y_unit
    rows = digitized_rows(
        figure, y, replace(case, **changes), curves[name], units, trust_units=arguments.trust_units
    )
    rows = [row | {"uncertainty": _READING_ERROR * abs(row["value"])} for row in rows]
    return key, "digitized", arguments.curve or name or arguments.files[0].stem, rows


def _lines(arguments: argparse.Namespace) -> tuple[str, str, str, list[dict[str, Any]]]:
    from cpwmodels.importing.lines import line_rows
    from cpwmodels.validation.scripts import MEASURED

    misplaced = [options.flag(name) for name in _PLOT_ONLY if getattr(arguments, name)]
    if misplaced:
        raise InputError(f"{', '.join(misplaced)} goes with --figure, not with --lengths")
    if not re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,59}", arguments.name or ""):
        raise InputError("--name is needed, in small letters, digits and hyphens, as in my-board")
    if arguments.points < 1:
        raise InputError("--points must be at least 1")
    inputs, simulator = options.given_inputs(arguments), arguments.simulator
    check_names(Line, inputs, options.flag)
    rows = line_rows(
        arguments.files,
        arguments.lengths,
        Line(**inputs),
        arguments.points,
        simulated=bool(simulator),
    )
    for row in rows:
        value = format_quantity(row["quantity"], row["value"])
        print(f"{format_quantity('frequency', row['frequency']):>10}  {row['quantity']:12} {value}")
    return (
        f"{MEASURED}/{arguments.name}",
        "tool" if simulator else "measured",
        simulator or arguments.name,
        rows,
    )
