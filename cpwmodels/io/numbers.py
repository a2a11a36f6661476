"""Numbers and flags as people type them."""

import re
from collections.abc import Iterable, Sequence

from cpwmodels.errors import InputError

NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|[-+]?inf(inity)?", re.I | re.A)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?P<mark>[., '])\d{3}((?P=mark)\d{3})*(?!\d)")
_ONE_MARK = re.compile(r"[-+]?\d*([.,])\d+(e[-+]?\d+)?\s*[a-zµμΩ]*", re.I)
_PLAIN = re.compile(r"[-+.\deE\n]*", re.A)
_LONGEST = 50  # characters
# East Asian keyboards type wide digits and brackets. NFKC would also make 102 of 10².
NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
_SIGNS = NARROW | str.maketrans("−–\xa0\u202f’", "--  '")


def decimal_mark(cells: Iterable[str], separator: str) -> str | None:
    """The decimal mark that a file's unambiguous numbers use, if they agree."""
    cells = list(cells)
    text = "".join(cells)
    found, sure = set(), set()
    for mark in (mark for mark in ".," if mark in text):
        for cell in cells:
            if mark in cell and len(cell) < _LONGEST and _ONE_MARK.fullmatch(cell):
                found.add(mark)
                if not _GROUPED.match(cell):
                    sure.add(mark)
                    break
    if len(sure) == 1:
        return sure.pop()
    return "," if not sure and separator == ";" and found == {","} else None


def parse_number(text: str, decimal: str | None = None) -> float:
    """A number as typed. 1,234 is refused unless the file's `decimal` mark settles it.

    >>> parse_number("1,25"), parse_number("1,250", ","), parse_number("−1.234,5")
    (1.25, 1.25, -1234.5)
    """
    plain = text.strip().translate(_SIGNS).replace("∞", "inf")
    grouped = _GROUPED.match(plain[:_LONGEST])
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
    if len(plain) > _LONGEST or not NUMBER.fullmatch(plain):
        raise InputError(f"{text!r:.40} is not a number" if text else "is empty")
    return float(plain)


def plain_numbers(cells: Sequence[str], decimal: str | None) -> list[float] | None:
    """What `parse_number` makes of each, at a stroke; or None if any needs a closer look."""
    text = "\n".join(cells)
    if decimal == ",":
        if "." in text:
            return None
        text = text.replace(",", ".")
    if not _PLAIN.fullmatch(text) or max(map(len, cells), default=0) > _LONGEST:
        return None
    try:
        numbers = list(map(float, text.split("\n")))
    except ValueError:
        return None
    return numbers if len(numbers) == len(cells) else None


def parse_flag(text: str) -> bool:
    if text.lower() in ("true", "yes", "y", "1", "1.0", "wahr", "vrai"):
        return True
    if text.lower() in ("false", "no", "n", "0", "0.0", "falsch", "faux", ""):
        return False
    raise InputError(f"{text!r:.40} is neither true nor false")
