"""A formula's card, and the decorator that registers it and turns its card into warnings."""

import functools
import inspect
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from math import inf, nan
from types import FrameType, SimpleNamespace
from typing import Any, ParamSpec, TypeVar

import numpy as np

from cpwmodels.errors import ModelWarning, NoAnswerWarning, RangeWarning
from cpwmodels.formulas.domains import Domain
from cpwmodels.inputs import Real, check_inputs
from cpwmodels.quantities import QUANTITIES
from cpwmodels.values import Values

P = ParamSpec("P")
R = TypeVar("R")

# A bound typed as 0.1 must admit a ratio that rounds to 0.10000000000000002.
SLACK = 1e-9


class Inputs(SimpleNamespace):
    """A call's arguments as attributes, with the ground-to-ground `span` (D)."""

    @property
    def span(self) -> Real:
        return self.strip + 2 * self.slot


@dataclass(frozen=True)
class Limit:
    """One condition of validity. `stated` is False where it is our caution, not the source's."""

    label: str
    measure: Callable[[Inputs], Any]
    low: float = -inf
    high: float = inf
    stated: bool = True
    why: str = ""

    def __str__(self) -> str:
        if self.low == -inf:
            return f"{self.label} ≤ {self.high:.3g}"
        if self.high == inf:
            return f"{self.label} ≥ {self.low:.3g}"
        return f"{self.low:.3g} ≤ {self.label} ≤ {self.high:.3g}"

    def evaluate(self, inputs: Mapping[str, Any]) -> tuple[Any, Any]:
        """The measure, and where it breaks the limit. A NaN measure does not apply."""
        arrays = {name: np.asarray(nan if v is None else v) for name, v in inputs.items()}
        with np.errstate(all="ignore"):
            value = np.asarray(self.measure(Inputs(**arrays)))
        low, high = self.low - SLACK * abs(self.low), self.high + SLACK * abs(self.high)
        return value, (value < low) | (value > high)


@dataclass(frozen=True, kw_only=True)
class Card:
    """A formula's credentials. With `structure` and `model` it is also a model for `calc`."""

    title: str
    citation: str
    equations: tuple[str, ...]
    ignores: str
    limits: tuple[Limit, ...] = ()
    structure: str | None = None
    model: str | None = None
    note: str = ""
    domains: tuple[Domain, ...] = ()
    coefficients: Mapping[str, tuple[float, ...]] | None = None


@dataclass
class Formula:
    key: str
    card: Card
    body: Callable[..., Any]
    call: Callable[..., Any]
    defaults: dict[str, Any]
    arguments: tuple[str, ...]


REGISTRY: dict[str, Formula] = {}
_checked: ContextVar[bool] = ContextVar("checked", default=False)
_broken: ContextVar[list[Any] | None] = ContextVar("broken", default=None)


@contextmanager
def tracked_limits() -> Iterator[list[Any]]:
    """Collect a mask of the offending elements for each limit that is broken inside."""
    masks: list[Any] = []
    token = _broken.set(masks)
    try:
        yield masks
    finally:
        _broken.reset(token)


@contextmanager
def already_checked() -> Iterator[None]:
    """Inside, formulas trust their arguments, so one's NaN passes through the next."""
    token = _checked.set(True)
    try:
        # Overflow and 0/0 on a branch that `where` discards are routine in vectorised code.
        with np.errstate(all="ignore"):
            yield
    finally:
        _checked.reset(token)


def formula(card: Card) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Register a keyword-only function: check and broadcast its inputs, warn outside its range."""

    def register(body: Callable[P, R]) -> Callable[P, R]:
        signature = inspect.signature(body)
        defaults = {n: p.default for n, p in signature.parameters.items() if p.default != p.empty}

        @functools.wraps(body)
        def call(*args: P.args, **kwargs: P.kwargs) -> R:
            inputs = {**defaults, **signature.bind(*args, **kwargs).arguments}
            if _checked.get():
                _warn_outside_limits(card, inputs)
                return entry.body(**inputs)
            absent = {
                n: None for n, v in inputs.items() if v is None and defaults.get(n, 0) is None
            }
            arrays, shape = check_inputs(
                {n: v for n, v in inputs.items() if n not in absent}, QUANTITIES
            )
            with already_checked():
                return broadcast_result(entry.call(**arrays, **absent), shape)

        key = f"{body.__module__.rpartition('.')[2]}.{body.__name__}"
        entry = Formula(key, card, body, call, defaults, tuple(signature.parameters))
        REGISTRY[key] = entry
        return call

    return register


def broadcast_result(result: Any, shape: tuple[int, ...]) -> Any:
    """Give every value the inputs' shape: plain floats for one geometry."""
    if isinstance(result, Values):
        return result._map(lambda value: broadcast_result(value, shape))
    if not shape:
        return float(result)
    return result if np.shape(result) == shape else np.broadcast_to(result, shape).copy()


def warn(message: str, category: type[ModelWarning]) -> None:
    """Warn from the caller's line, however deep inside the formulas the cause lies."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").startswith("cpwmodels."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def no_answer(value: Any, where: Any, why: str) -> Any:
    """`value`, with NaN and a warning wherever `where` is true."""
    if not np.any(where):
        return value
    warn(f"no answer{_share(where)}: {why}", NoAnswerWarning)
    return np.where(where, nan, value)


def _warn_outside_limits(card: Card, inputs: Mapping[str, Any]) -> None:
    for limit in card.limits:
        value, outside = limit.evaluate(inputs)
        if outside.any():
            if (masks := _broken.get()) is not None:
                masks.append(outside)
            whose = "stated range" if limit.stated else "range that we advise"
            why = f": {limit.why}" if limit.why else ""
            warn(
                f"{card.title}: {limit.label} = {value[outside].flat[0]:.3g}{_share(outside)} "
                f"is outside the {whose}, {limit}{why}",
                RangeWarning,
            )


def _share(mask: Any) -> str:
    return f" ({np.count_nonzero(mask)} of {np.size(mask)} points)" if np.size(mask) > 1 else ""
