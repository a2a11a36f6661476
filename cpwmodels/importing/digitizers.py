"""Read the curves that WebPlotDigitizer, Engauge or a spreadsheet exports."""

import json
import re
from pathlib import Path

from cpwmodels.errors import InputError
from cpwmodels.io.files import read_text
from cpwmodels.io.tables import Row, decimal_mark, parse_number, split_rows

Curves = dict[str, list[tuple[float, float]]]
_NUMERIC = re.compile(r"[-+−]?[.,]?\d[\d.,'\xa0\u202f]*(?<![,])(e[-+]?\d+)?", re.I)
# Where two fit equally, the earlier is right: in "1,25, 50,3" the commas alone are decimal.
_SEPARATORS = (";", "\t", ", ", " ", ",", "|")


def read_curves(path: Path) -> Curves:
    """Each curve's points by name, sorted, as they come in click order. No name is ""."""
    text = read_text(path)
    curves = _project(path, text) if text.lstrip().startswith("{") else _columns(path, text)
    curves = {name: sorted(set(points)) for name, points in curves.items() if points}
    if not curves:
        raise InputError(f"{path}: has no points: it needs columns of x and y, and none of text")
    return curves


def _project(path: Path, text: str) -> Curves:
    """WebPlotDigitizer's JSON. A point's `x` and `y` are pixels; its `value` is the data."""
    try:
        return {
            str(dataset["name"]): [
                (float(p["value"][0]), float(p["value"][1])) for p in dataset["data"]
            ]
            for dataset in json.loads(text)["datasetColl"]
        }
    except (ValueError, LookupError, TypeError, RecursionError):
        raise InputError(
            f"{path}: is not a WebPlotDigitizer project with calibrated points"
        ) from None


def _is_data(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return len(cells) > 1 and all(_NUMERIC.fullmatch(cell) for cell in filled)


def _is_damaged_data(cells: list[str], *, started: bool) -> bool:
    """Curves may have numbers for names, but a header after the first begins with "x"."""
    if _NUMERIC.fullmatch(cells[0]):
        return started or len(cells) > 1
    return started and cells[0].lower() != "x" and any(map(_NUMERIC.fullmatch, cells))


def _split(path: Path, text: str, separator: str) -> list[Row]:
    if separator == ", ":
        return split_rows(path, text.replace(", ", ";"), ";")
    if separator == " ":  # Two spaces may be padding or an empty cell, and the header tells which.
        return split_rows(path, "\n".join(map(str.strip, text.split("\n"))).replace(" ", ";"), ";")
    return split_rows(path, text, separator)


def _columns(path: Path, text: str) -> Curves:
    splits = {separator: _split(path, text, separator) for separator in _SEPARATORS}
    separator = max(splits, key=lambda s: sum(_is_data(cells) for _, cells in splits[s]))
    rows, lines = splits[separator], text.split("\n")
    decimal = decimal_mark((c for _, cells in rows if _is_data(cells) for c in cells), separator)
    curves: Curves = {}
    headers: list[list[str]] = []
    for line, cells in rows:
        if not _is_data(cells):
            if _is_damaged_data(cells, started=bool(curves or (headers and headers[-1][1:]))):
                raise InputError(
                    f"{path}, row {line}: {lines[line - 1]!r:.50} is not a row of numbers"
                )
            raw = lines[line - 1].strip()
            headers.append(re.split(r"\s*[,;\t]\s*", raw.lstrip("# ")) if raw[:1] == "#" else cells)
            continue
        layout = _layout(headers)
        width = max(y for _, _, y in layout) + 1
        if separator == " " and len(cells) > width:
            cells = [cell for cell in cells if cell]
        if any(cells[width:]):
            raise InputError(
                f"{path}, row {line}: has more columns than its header names. If its commas are "
                "decimal, save it with semicolons between the columns"
            )
        cells += [""] * width
        for name, x, y in layout:
            if cells[y]:
                try:
                    point = parse_number(cells[x], decimal), parse_number(cells[y], decimal)
                except InputError as error:
                    raise InputError(f"{path}, row {line}: the point {error}") from None
                curves.setdefault(name, []).append(point)
    return curves


def _layout(headers: list[list[str]]) -> list[tuple[str, int, int]]:
    """Each curve's name, x column and y column, from the header rows seen so far."""
    last = headers[-1] if headers else []
    marks = [cell.lower() for cell in last if cell]
    if len(headers) > 1 and marks and marks == ["x", "y"] * (len(marks) // 2):
        names = headers[-2] + [""] * len(marks)
        return [(names[x] or f"set {x // 2 + 1}", x, x + 1) for x in range(0, len(marks), 2)]
    return [(name, 0, y) for y, name in enumerate(last) if y and name] or [("", 0, 1)]
