"""Progress through a list of jobs: shown, or not."""

import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any

Progress = Callable[[Sequence[Any], str], Iterable[Any]]


def no_progress(items: Sequence[Any], label: str) -> Iterable[Any]:
    return items


def progress_bar(items: Sequence[Any], label: str) -> Iterable[Any]:
    from tqdm import tqdm

    return tqdm(items, label, mininterval=0.2 if sys.stderr.isatty() else 5, ncols=80)
