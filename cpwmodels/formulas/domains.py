"""The geometries over which one of our formulas is fitted, surveyed and vouched for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce
from math import inf
from typing import Any

import numpy as np

from cpwmodels.parameters import lies_between, measure
from cpwmodels.structures import Structure


@dataclass(frozen=True, eq=False)
class Domain:
    """`bounds` are on parameters such as "gap/D", and `admits` may narrow them, as `proviso` says.

    An input lies in the domain only if a bound is on it, or it is `free`, which says that the
    survey holds for any value of it. Every other input must be left at its default.
    """

    name: str
    kind: type[Structure]
    quantities: tuple[str, ...]
    bounds: Mapping[str, tuple[Any, Any]]
    admits: Callable[[Mapping[str, Any]], Any] = lambda _: np.True_
    proviso: str = ""
    free: tuple[str, ...] = ()

    @property
    def inputs(self) -> set[str]:
        return {"strip", "slot", *self.free, *(name.partition("/")[0] for name in self.bounds)}

    @property
    def wording(self) -> str:
        def phrase(name: str, low: Any, high: Any) -> str:
            if isinstance(low, bool):
                return name if low else f"{name} or not" if high else f"not {name}"
            return f"{name} {low:.3g} to {high:.3g}".replace("inf", "∞")

        phrases = (phrase("εr" if n == "er" else n, *bound) for n, bound in self.bounds.items())
        return ", ".join(phrases) + self.proviso

    def contains(self, inputs: Any) -> Any:
        """Where the inputs lie inside: a structure's `vars`, or a frame of points."""
        return reduce(np.logical_and, self._conditions(inputs).values())

    def faults(self, inputs: Any) -> list[str]:
        """What lies outside, in a few words each."""
        return [fault for fault, met in self._conditions(inputs).items() if not np.all(met)]

    def _conditions(self, inputs: Any) -> dict[str, Any]:
        declared = self.kind.inputs()
        columns = {n: np.asarray(np.nan if inputs[n] is None else inputs[n]) for n in declared}
        with np.errstate(all="ignore"):
            values = {name: measure(columns, name) for name in self.bounds}
            conditions = {
                _beyond(name, *bound): lies_between(values[name], *bound)
                for name, bound in self.bounds.items()
            }
            conditions[f"anything but{self.proviso.lstrip(',;')}"] = self.admits(values)
        listed = self.inputs
        return conditions | {
            n: q.is_default(columns[n]) for n, q in declared.items() if n not in listed
        }


def _beyond(name: str, low: Any, high: Any) -> str:
    if isinstance(low, bool):
        return f"not {name}" if low else name
    return f"{name} below {low:.3g}" if high == inf else f"{name} outside {low:.3g} to {high:.3g}"
