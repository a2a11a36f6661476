"""An end in thick metal."""

from collections.abc import Iterator

from tools.bench.timing import Row, watched


def rows() -> Iterator[Row]:
    taken, peak = watched("solve gap --strip 127um --slot 50um --gap 50um --er 9.8 --thickness 5um")
    yield (
        "solve gap, thick metal",
        f"{taken:.0f} s, {peak:.2f} GB",
        "< 60 s, 4 GB",
        taken < 60 and peak < 4,
    )
