"""Draw an exhibit: its panels, or its drawing."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from cpwmodels.dossier.drawings import draw_schematic, draw_slot_current
from cpwmodels.dossier.style import COLOURS, DASHES, MARKERS
from cpwmodels.quantities import describe
from cpwmodels.validation.exhibits import Exhibit, Panel, Schematic, Series, SlotCurrent

_LONGEST_LABEL = 48


def exhibit_drawings(exhibit: Exhibit) -> list[tuple[str, Callable[[], Figure]]]:
    """What each picture shows, and how to draw it. Separate pictures can stack on a phone."""
    drawing = exhibit.drawing
    if isinstance(drawing, Schematic):
        return [(describe(s), partial(draw_schematic, s)) for s in drawing.structures]
    if isinstance(drawing, SlotCurrent):
        return [("arrows of the current in the slot", partial(draw_slot_current, drawing))]
    return [(f"{p.y_label} against {p.x_label}", partial(draw_panel, p)) for p in exhibit.panels]


def draw_panel(panel: Panel) -> Figure:
    figure = Figure(figsize=(5.4, 4.2), layout="constrained")
    axes = figure.subplots()
    legend = _draw_series(axes, panel)
    for band in panel.bands:
        axes.fill_between(band.x, band.low, band.high, color="0.5", alpha=0.2, linewidth=0)
        legend[band.label] = Patch(color="0.5", alpha=0.2)
    axes.set(xlabel=panel.x_label, ylabel=panel.y_label)
    if panel.log_x:
        axes.set_xscale("log")
        _plain_log_ticks(axes.xaxis)
    elif all(np.asarray(series.x).dtype.kind == "i" for series in panel.series):
        axes.locator_params("x", integer=True)
    if panel.log_y:
        axes.set_yscale("log", nonpositive="mask")
        _plain_log_ticks(axes.yaxis)
    for label, x in panel.marks.items():
        axes.axvline(x, color="0.4", linewidth=0.8, linestyle=":")
        axes.annotate(
            label,
            (x, 0.02),
            xycoords=("data", "axes fraction"),
            rotation=90,
            ha="right",
            va="bottom",
        )
    axes.grid(True)
    labels = [label[:_LONGEST_LABEL] for label in legend]
    columns = max(1, min(3, 66 // (max(map(len, labels), default=1) + 6)))
    figure.legend(legend.values(), labels, loc="outside lower center", ncols=columns)
    return figure


def _plain_log_ticks(axis: Any) -> None:
    low, high = axis.get_view_interval()
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 400 else (1,)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def _draw_series(axes: Axes, panel: Panel) -> dict[str, Any]:
    """Colour tells several cases apart, or else the models. Returns the legend."""
    cases = list(dict.fromkeys(s.case for s in panel.series if s.case))
    curves = list(dict.fromkeys(s.label for s in panel.series if s.origin is None))
    others = list(
        dict.fromkeys(s.label for s in panel.series if s.origin not in (None, "computed"))
    )
    legend: dict[str, Any] = {case: Patch(color=_colour(i)) for i, case in enumerate(cases)}
    for series in panel.series:
        if series.origin is None:
            index = curves.index(series.label)
            style: dict[str, Any] = {
                "color": _colour(index),
                "linestyle": DASHES[index % len(DASHES)],
            }
        else:
            colour = (
                "k"
                if series.origin == "computed"
                else _colour(len(curves) + others.index(series.label))
            )
            style = _marker_style(series) | {"color": colour}
        legend[series.label] = Line2D([], [], **(style | {"color": "k"} if cases else style))
        if series.case:
            style["color"] = _colour(cases.index(series.case))
        axes.plot(series.x, series.y, **style)
        if series.uncertainty is not None:
            reach = np.outer([-1, 1], series.uncertainty) + series.y
            axes.vlines(series.x, *reach, color=style["color"], linewidth=0.8)
    return legend


def _colour(index: int) -> str:
    return COLOURS[index % len(COLOURS)]


def _marker_style(series: Series) -> dict[str, Any]:
    return {
        "marker": MARKERS[series.origin or ""],
        "markersize": 5,
        "markerfacecolor": "none",
        "linestyle": "-" if series.joined else "none",
        "linewidth": 0.8,
    }
