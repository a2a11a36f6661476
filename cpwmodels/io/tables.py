"""CSV as spreadsheets save it: any usual separator or decimal mark, titles, empty rows."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cpwmodels.errors import InputError
from cpwmodels.io.files import read_text

MOST_ROWS = 100_000
_HEADER_WITHIN = 50  # lines
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|[-+]?inf(inity)?", re.I | re.A)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?P<mark>[., '])\d{3}((?P=mark)\d{3})*(?!\d)")
_ONE_MARK = re.compile(r"[-+]?\d*([.,])\d+(e[-+]?\d+)?\s*[a-zµμΩ]*", re.I)
_UNIT_IN_HEADER = re.compile(r"([^(\[]*)[(\[]([^)\]]*)[)\]]")

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Table:
    """Cells as text. `rows` pairs each line number with its cells, by column name."""

    path: Path
    titles: dict[str, str]  # each column's name as the file spells it
    units: dict[str, str]  # from headers such as "strip (um)"
    rows: list[tuple[int, dict[str, str]]]
    decimal: str | None

    def fault(self, line: int, column: str, problem: str) -> InputError:
        return InputError(f"{self.path}, row {line}, column {column}: {problem}")

    def require(self, *columns: str) -> None:
        missing = [column for column in columns if column not in self.titles]
        if missing:
            raise InputError(f"{self.path}: the header has no column {', '.join(missing)}")


def read_table(path: Path, known: Collection[str]) -> Table:
    """The table under the row that names most of the `known` columns."""
    text = read_text(path)
    top = "\n".join(text.split("\n", _HEADER_WITHIN)[:_HEADER_WITHIN])
    score, negative_line, separator = max(
        (
            (sum(column_name(cell)[0] in known for cell in cells), -line, separator)
            for separator in ",;\t|"
            for line, cells in split_rows(path, top, separator, strict=False)
        ),
        default=(0, 0, ","),
    )
    if not score:
        raise InputError(f"{path}: found no header row with columns such as {', '.join(known):.60}")
    lines = text.split("\n")
    body = "\n" * (-negative_line - 1) + "\n".join(lines[-negative_line - 1 :])
    (header_line, header), *rest = split_rows(path, body, separator)
    names = [column_name(cell)[0] for cell in header]
    for name in filter(None, names):
        if names.count(name) > 1:
            raise InputError(f"{path}, row {header_line}: the column {name} appears twice")
    rows = []
    for line, cells in rest:
        if any(cells[len(names) :]):
            raise InputError(f"{path}, row {line}: has more cells than the header has columns")
        if cells != header and not (cells[0].startswith("#") and not any(cells[1:])):
            padded = cells + [""] * len(names)
            rows.append((line, {n: _unguard(c) for n, c in zip(names, padded, strict=False) if n}))
    named = [(name, cell) for name, cell in zip(names, header, strict=True) if name]
    numbers = (cell for _, row in rows for name, cell in row.items() if name in known)
    units = {name: column_name(cell)[1] for name, cell in named}
    return Table(path, dict(named), units, rows, decimal_mark(numbers, separator))


def split_rows(path: Path, text: str, separator: str, *, strict: bool = True) -> list[Row]:
    """The rows that are not empty, each with the number of its first line."""
    if text.count("\n") > MOST_ROWS + _HEADER_WITHIN:
        raise InputError(f"{path}: is over the limit of {MOST_ROWS} rows")
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            trimmed = [cell.replace("\u200b", "").strip() for cell in cells]
            if any(trimmed):
                rows.append((line, trimmed))
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"{path}, row {line}: {error}") from None
    return rows


def column_name(cell: str) -> tuple[str, str]:
    """A header cell's name and unit.

    >>> column_name("Eps eff"), column_name("Strip [mil]")
    (('eps_eff', ''), ('strip', 'mil'))
    """
    match = _UNIT_IN_HEADER.fullmatch(cell)
    name, unit = match.groups() if match else (cell, "")
    return "_".join(name.lower().lstrip("#").replace("-", " ").split()), unit.strip()


def decimal_mark(cells: Iterable[str], separator: str) -> str | None:
    """The decimal mark that a file's unambiguous numbers use, if they agree."""
    short = (cell for cell in cells if len(cell) < 50)
    found = [(m[1], bool(_GROUPED.match(c))) for c in short if (m := _ONE_MARK.fullmatch(c))]
    sure = {mark for mark, could_group in found if not could_group}
    if len(sure) == 1:
        return sure.pop()
    return "," if not sure and separator == ";" and {m for m, _ in found} == {","} else None


def parse_number(text: str, decimal: str | None = None) -> float:
    """A number as typed. 1,234 is refused unless the file's `decimal` mark settles it.

    >>> parse_number("1,25"), parse_number("1,250", ","), parse_number("−1.234,5")
    (1.25, 1.25, -1234.5)
    """
    plain = text.strip().translate(str.maketrans("−–\xa0\u202f’", "--  '")).replace("∞", "inf")
    grouped = _GROUPED.match(plain[:50])
    if grouped:
        mark, rest = grouped["mark"], plain[grouped.end() :]
        alone = mark in ".," and plain.count(mark) == 1 and not rest.startswith((".", ","))
        if alone and "e" not in rest.lower() and mark != (decimal or "."):
            raise InputError(
                f"{text!r} could have a decimal mark or a thousands separator: "
                "write it without grouping, and use one decimal mark throughout"
            )
        if not alone:
            plain = grouped[0].replace(mark, "") + rest
    plain = plain.replace(",", ".")
    if len(plain) > 50 or not _NUMBER.fullmatch(plain):
        raise InputError(f"{text!r:.40} is not a number" if text else "is empty")
    return float(plain)


def parse_flag(text: str) -> bool:
    if text.lower() in ("true", "yes", "y", "1", "1.0", "wahr", "vrai"):
        return True
    if text.lower() in ("false", "no", "n", "0", "0.0", "falsch", "faux", ""):
        return False
    raise InputError(f"{text!r:.40} is neither true nor false")


def format_csv(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    """CSV in which text stays text: a spreadsheet will not run a cell as a formula."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(_cells, [header, *rows]))
    return out.getvalue()


def _cells(row: Sequence[Any]) -> Iterator[str]:
    for cell in row:
        if isinstance(cell, str):
            risky = cell.startswith(_FORMULA_STARTS) and not _NUMBER.fullmatch(cell)
            yield "'" + cell if risky else cell
        elif isinstance(cell, bool):
            yield str(cell).lower()
        else:
            yield "" if cell is None or cell != cell else f"{cell:.10g}"


def _unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA_STARTS) else cell


def format_columns(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
