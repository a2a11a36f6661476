"""Add imported rows to a file of reference points."""

import tempfile
from itertools import count
from pathlib import Path

from cpwmodels.io.files import write_text
from cpwmodels.references.points import format_points, read_points
from cpwmodels.references.tasks import Rows
from cpwmodels.structures import INPUTS


def _as_read(rows: Rows) -> Rows:
    """The rows as the schema checks and completes them."""
    with tempfile.TemporaryDirectory() as folder:
        write_text(Path(folder, "imported points"), format_points(rows))
        return read_points(Path(folder, "imported points")).to_dict("records")


def _identity(row: dict) -> tuple:
    return row["quantity"], *(f"{row[name]:.8g}" for name in (*INPUTS, "value"))


def add_points(path: Path, rows: Rows) -> int:
    """Store the rows that the file lacks, and return how many.

    Each import has a label of its own, so that it never moves a comparison that was accepted.
    """
    stored = read_points(path).to_dict("records") if path.exists() else []
    known, labels = set(map(_identity, stored)), {row["label"] for row in stored}
    new = [row for row in _as_read(rows) if _identity(row) not in known]
    if new:
        base = new[0]["label"]
        label = next(
            n for i in count(1) if (n := base if i == 1 else f"{base}, set {i}") not in labels
        )
        write_text(path, format_points([*stored, *(row | {"label": label} for row in new)]))
    return len(new)
