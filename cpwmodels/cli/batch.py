"""`cpwmodels calc --table`: a CSV of geometries in, a CSV of results out."""

import argparse
import difflib
import sys
from typing import Any

from cpwmodels.cli import options
from cpwmodels.cli.output import model_result, print_warnings
from cpwmodels.errors import InputError
from cpwmodels.io.files import write_text
from cpwmodels.io.tables import Table, format_csv, read_table
from cpwmodels.quantities import check_value, parse_cell
from cpwmodels.structures import INPUTS, STRUCTURES, Structure, check_names

MOST_GEOMETRIES = 20_000
_SUSPICIOUS_WIDTH = 0.05  # m


def run_table(arguments: argparse.Namespace, models: list[str]) -> int:
    """Flags give what all rows share. Other columns pass through, and each model adds a row."""
    kind, shared = STRUCTURES[arguments.structure], options.given_inputs(arguments)
    table = read_table(arguments.table, INPUTS)
    if not 0 < len(table.rows) <= MOST_GEOMETRIES:
        raise InputError(
            f"{table.path}: needs from 1 to {MOST_GEOMETRIES} rows; it has {len(table.rows)}"
        )
    if arguments.out and arguments.out.exists() and arguments.out.samefile(table.path):
        raise InputError("--out would overwrite the table: choose another name")
    structures = [_structure(kind, shared, table, line, row) for line, row in table.rows]
    results = [[model_result(structure, model) for model in models] for structure in structures]

    inputs = [name for name in INPUTS if name in table.titles or name in shared]
    values = list(dict.fromkeys(name for row in results for r in row for name in r["values"]))
    others = [name for name in table.titles if name not in INPUTS]
    taken = ["model", *values, "warnings"]
    titles = [f"{table.titles[n]} (given)" if n in taken else table.titles[n] for n in others]
    text = format_csv(
        [*titles, *inputs, *taken],
        (
            [
                *(row[name] for name in others),
                *(getattr(structure, name, None) for name in inputs),
                result["model"],
                *(result["values"].get(name) for name in values),
                "; ".join(result["warnings"]),
            ]
            for (_, row), structure, found in zip(table.rows, structures, results, strict=True)
            for result in found
        ),
    )
    if arguments.out:
        write_text(arguments.out, text)
    elif sys.stdout.isatty():
        sys.stdout.write(text)
    else:
        sys.stdout.buffer.write(text.encode())  # A file must not lose what the console cannot show.
    print_warnings(_doubts(table, others, structures))
    return 0


def _structure(
    kind: type[Structure], shared: dict[str, Any], table: Table, line: int, row: dict[str, str]
) -> Structure:
    inputs = dict(shared)
    for name in (name for name in INPUTS if row.get(name)):
        try:
            inputs[name] = parse_cell(table, name, row[name])
            check_value(name, inputs[name])
        except InputError as error:
            raise table.fault(line, name, str(error)) from None
    try:
        if row.get("structure", "").lower() not in ("", kind.name):
            raise InputError(f"is a {row['structure']:.20}, not a {kind.name}")
        check_names(kind, inputs)
        return kind(**inputs)
    except InputError as error:
        raise InputError(f"{table.path}, row {line}: {error}") from None


def _doubts(table: Table, others: list[str], structures: list[Structure]) -> list[str]:
    doubts = [
        f"the column {table.titles[name]!r} is passed through unused; did you mean {close[0]}?"
        for name in others
        if (close := difflib.get_close_matches(name, INPUTS, 1, 0.7))
    ]
    if any(structure.strip > _SUSPICIOUS_WIDTH for structure in structures):
        doubts.append(
            "some strips are very wide. Bare numbers are metres: head the column 'strip (mm)'"
        )
    return doubts
