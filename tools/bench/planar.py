"""Interdigital fingers by the thin-metal solver, as a whole command."""

from collections.abc import Iterator

from tools.bench.timing import Row, watched

SECONDS, GIGABYTES = 10, 2
_CHIP = "--slot 10um --gap 3um --finger-length 100um --height 500um --er 11.45"


def _solved(fingers: int) -> tuple[float, float]:
    return watched(f"solve interdigital --fingers {fingers} --strip {7 * fingers - 3}um {_CHIP}")


def rows() -> Iterator[Row]:
    peer, _ = watched("solve gap --strip 53um --slot 10um --gap 3um --height 500um --er 11.45")
    for fingers in (8, 16):
        seconds, memory = _solved(fingers)
        figure = f"{seconds:.1f} s, {seconds / peer:.1f}× a plain gap; {memory:.2f} GB"
        if fingers == 8:
            met = seconds < SECONDS and memory < GIGABYTES
            yield "solve 8 fingers", figure, f"< {SECONDS} s, {GIGABYTES} GB", met
        else:
            yield f"solve {fingers} fingers", figure, "", None
