"""Score other people's functions and files against our references."""

from collections.abc import Callable, Collection, Mapping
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
    only: Collection[str] = (),
    encoding: str | None = None,
) -> "Audit":
    """Score a function, or a CSV of a tool's outputs, against our references.

    `subject` is the function, which takes inputs by name in SI units, or the CSV's path.
    `structure` is a name such as "line". With `limit`, a fraction, the call alone is a test: it
    raises AssertionError unless every quantity that the subject offers was compared, and is within
    it. `where` narrows the survey, as in {"strip/D": (0.2, 0.8)}, and `only` the quantities, as in
    ["z0"]. `encoding` is a CSV's code page. The result's `left_out` says what was not scored.

    >>> result = audit(lambda strip, slot: {"extension": (strip + 2 * slot) / 8}, "short")
    >>> result.worst > 0.2
    True
    """
    from cpwmodels.auditing.scoring import run_audit  # Slow to import.

    names = [only] if isinstance(only, str) else only
    result = run_audit(subject, structure, where or {}, names, encoding)
    if limit is not None and (failures := result.failures(limit)):
        raise AssertionError("\n".join(failures))
    return result
