"""Tables as text: CSV for programs, and aligned columns for people."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from cpwmodels.io.numbers import NUMBER

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_NEEDS_CARE = re.compile(r'[",\r\n]|\0[-=+@\t]')


def format_csv(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    """CSV in which text stays text: a spreadsheet will not run a cell as a formula."""
    return "".join((",".join(map(_cell, row)) or '""') + "\n" for row in [header, *rows])


def _cell(cell: Any) -> str:
    if isinstance(cell, str):
        return _text_cell(cell)
    if isinstance(cell, bool):
        return str(cell).lower()
    return "" if cell is None or cell != cell else f"{cell:.10g}"


def _text_cell(text: str) -> str:
    if text.startswith(FORMULA_STARTS) and not NUMBER.fullmatch(text):
        text = "'" + text
    if "," in text or '"' in text or "\n" in text or "\r" in text:
        return '"' + text.replace('"', '""') + '"'
    return text


def text_cells(texts: Sequence[str]) -> Sequence[str]:
    """A whole column of text, as `format_csv` writes it."""
    if not _NEEDS_CARE.search("\0" + "\0".join(texts)):
        return texts
    written = {text: _text_cell(text) for text in set(texts)}
    return list(map(written.__getitem__, texts))


def number_cells(numbers: np.ndarray, digits: int = 10) -> list[str]:
    """A whole column of numbers or flags, as `format_csv` writes it."""
    if numbers.dtype == bool:
        return np.where(numbers, "true", "false").tolist()
    # Inputs and bounds take few values. By their bits, 0 and −0 stay apart.
    bits, places = np.unique(np.ascontiguousarray(numbers).view(np.int64), return_inverse=True)
    text = f"%.{digits}g," * len(bits) % tuple(bits.view(float).tolist())
    return np.array(text.replace("nan", "").split(","), object)[places].tolist()


def format_columns(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
