"""The regression gate: today's numbers against the accepted baseline."""

import json
from dataclasses import dataclass
from math import isclose, isfinite, nan
from pathlib import Path
from typing import Any

from cpwmodels.errors import InputError
from cpwmodels.io.files import read_text

FORMAT = 1
# Far above what a numpy or scipy update moves, and far below any change worth making.
RELATIVE = 1e-6
ERROR_FLOOR = 1e-6
# "values" have units and compare relatively; "errors" are fractions that may be near zero.
SECTIONS = ("verdicts", "counts", "errors", "values")

Snapshot = dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Change:
    key: str
    old: str
    new: str
    kind: str  # "changed verdict", "moved", "turned NaN" or "vanished"

    def __str__(self) -> str:
        return f"{self.key}: {self.kind}, from {self.old} to {self.new}"


@dataclass(frozen=True)
class Outcome:
    regressions: list[Change]
    new: list[str]
    checked: int


def format_snapshot(snapshot: Snapshot) -> str:
    def stored(value: Any) -> Any:
        if not isinstance(value, float):
            return value
        return float(f"{value:.9g}") if isfinite(value) else None

    sections = {s: {k: stored(v) for k, v in sorted(snapshot[s].items())} for s in SECTIONS}
    return json.dumps({"format": FORMAT, **sections}, indent=0, ensure_ascii=False) + "\n"


def read_baseline(path: Path) -> Snapshot:
    try:
        stored = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: is not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError(f"{path}: is nested too deeply to be a baseline") from None
    if not isinstance(stored, dict) or stored.get("format") != FORMAT:
        raise InputError(f"{path}: is not a baseline of format {FORMAT}")
    for section in SECTIONS:
        entries = stored.get(section)
        allowed = str if section == "verdicts" else int | float | None
        if not isinstance(entries, dict) or not all(
            isinstance(v, allowed) for v in entries.values()
        ):
            raise InputError(f"{path}: its section {section!r} is missing or damaged")
    return {section: stored[section] for section in SECTIONS}


def surveyed_worst(baseline: Snapshot, structure: str, model: str) -> float:
    """A model's accepted worst error over its structure's domain; NaN if it has none."""
    prefix, errors = f"ranking/{structure}/{model}/", baseline["errors"]
    worst = (errors[key] for key in errors if key.startswith(prefix) and key.endswith("/worst"))
    return max(worst, default=nan)


def check(baseline: Snapshot, snapshot: Snapshot) -> Outcome:
    """What moved. An entry that the baseline lacks is new, and no regression."""
    regressions, new = [], []
    for section in SECTIONS:
        before, now = baseline[section], snapshot[section]
        new += [key for key in now if key not in before]
        for key, old in before.items():
            kind = _difference(section, old, now[key]) if key in now else "vanished"
            if kind:
                regressions.append(Change(key, _text(old), _text(now.get(key, "nothing")), kind))
    return Outcome(regressions, new, sum(map(len, baseline.values())))


def _is_nan(value: Any) -> bool:
    return value is None or (isinstance(value, float) and not isfinite(value))


def _difference(section: str, old: Any, new: Any) -> str:
    if section == "verdicts":
        return "" if old == new else "changed verdict"
    if _is_nan(new):
        return "" if _is_nan(old) else "turned NaN"
    floor = ERROR_FLOOR if section == "errors" else 0.0
    return (
        "" if not _is_nan(old) and isclose(old, new, rel_tol=RELATIVE, abs_tol=floor) else "moved"
    )


def _text(value: Any) -> str:
    return "NaN" if _is_nan(value) else value if isinstance(value, str) else f"{value:.7g}"
