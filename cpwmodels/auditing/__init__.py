"""Score other people's functions and files against our references."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cpwmodels.auditing.scoring import Audit


def audit(
    subject: Callable[..., Any] | str | Path,
    structure: str,
    *,
    limit: float | None = None,
    where: Mapping[str, tuple[float, float]] | None = None,
) -> "Audit":
    """Score a function, or a CSV of a tool's outputs, against our references.

    Past `limit`, a fraction, it raises AssertionError, so the call alone is a test. `where`
    narrows the survey, as in {"strip/D": (0.2, 0.8)}.

    >>> result = audit(lambda strip, slot: {"extension": (strip + 2 * slot) / 8}, "short")
    >>> result.worst > 0.2
    True
    """
    from cpwmodels.auditing.scoring import run_audit  # Slow to import.

    result = run_audit(subject, structure, where or {})
    if limit is not None and (failures := result.failures(limit)):
        raise AssertionError("\n".join(failures))
    return result
