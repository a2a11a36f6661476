"""How a benchmark is timed, and what it reports."""

import subprocess
import sys
import time
import timeit
from collections.abc import Callable
from functools import cache, partial

import psutil

from tools.run_atlc import THREAD_OPTIONS, run_atlc

# What was measured, its figure, the target, and whether it is met.
Row = tuple[str, str, str, bool | None]
COMMAND = [sys.executable, "-m", "cpwmodels"]


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeats))


def watched(arguments: str) -> tuple[float, float]:
    """A command's seconds, and the peak memory of all its processes together in GB."""
    start, peak = time.perf_counter(), 0
    run = psutil.Popen([*COMMAND, *arguments.split()], stdout=subprocess.DEVNULL)
    while run.poll() is None:
        try:
            peak = max(peak, sum(p.memory_info().rss for p in [run, *run.children(recursive=True)]))
        except psutil.Error:  # A child ended while it was being read.
            continue
        time.sleep(0.05)
    if run.returncode:
        sys.exit(f"cpwmodels {arguments} failed")
    return time.perf_counter() - start, peak / 1e9


@cache
def atlc_seconds() -> float:
    """The solvers' peer: the thread's own run of atlc on the edge-coupled pair."""
    return seconds(partial(run_atlc, THREAD_OPTIONS), 1)
