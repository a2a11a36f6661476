"""Draw an error map: a small picture per slice, all on one colour scale."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from scipy.interpolate import RegularGridInterpolator

from cpwmodels.dossier.style import COLOURS
from cpwmodels.references.grids import Grid
from cpwmodels.validation.maps import ErrorMap

# Where the plot sits in each picture, so that the look-up can mark a point on it.
FRAME = {"left": 0.17, "bottom": 0.16, "width": 0.79, "height": 0.73}
_STEPS = (-20, -10, -5, -2, -1, 1, 2, 5, 10, 20)  # percent
# Purple to orange, which colour-blind readers tell apart.
_LOW = ("#6f5aa6", "#9a90c2", "#bdb7d9", "#d8daeb", "#ecedf6")
_HIGH = ("#fff0dc", "#fee0b6", "#fdc57d", "#f0a04a", "#d97817")
_FILLS = (*_LOW, "#ffffff", *_HIGH)
_CONTOURS: dict[int, Any] = {-20: "solid", -10: "dashed", 10: "dashed", 20: "solid"}
_NO_ANSWER, _OUTLINE = "#c8c8c8", to_rgba(COLOURS[2], 0.55)
_FINE = 81


def scale_of(parameter: str) -> str:
    """The coordinate in which a parameter's errors vary evenly: for axes and interpolation."""
    if parameter in ("strip/D", "thickness/smallest", "frequency/fg", "backed"):
        return "linear"
    return {"er": "contrast"}.get(parameter, "log")


def _warp(parameter: str, values: Any) -> np.ndarray:
    values = np.asarray(values, float)
    return values if scale_of(parameter) == "linear" else np.log(values)


def _unwarp(parameter: str, values: Any) -> np.ndarray:
    return values if scale_of(parameter) == "linear" else np.exp(values)


def slice_title(fixed: Mapping[str, Any]) -> str:
    def word(name: str, value: Any) -> str:
        if name == "backed":
            return "backed" if value else "unbacked"
        if name == "thickness/smallest":
            return f"t/smallest {value:.2g}" if value else "thin"
        return f"{'εr' if name == 'er' else name} {value:g}".replace("inf", "∞")

    return ", ".join(word(name, value) for name, value in fixed.items())


def _canvas(grid: Grid, title: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(3.5, 2.9))
    axes = figure.add_axes((FRAME["left"], FRAME["bottom"], FRAME["width"], FRAME["height"]))
    axes.set_title(title, fontsize=8.5, y=1.0)
    for axis, name in ((axes.xaxis, grid.x), (axes.yaxis, grid.y)):
        if name:
            ticks = grid.axes[name]
            ends = _warp(name, [ticks[0], ticks[-1]])
            wanted = _warp(name, ticks)[:, None] - np.linspace(ends[0], ends[1], 5)
            shown = np.array(ticks)[np.unique(np.abs(wanted).argmin(axis=0))]
            axis.set_ticks(
                _warp(name, shown), [f"{tick:.2g}" if tick < 10 else f"{tick:g}" for tick in shown]
            )
            axis.set_label_text(name)
            (axes.set_xlim if axis is axes.xaxis else axes.set_ylim)(*ends)
    return figure, axes


def draw_slice(error_map: ErrorMap, fixed: dict[str, Any], papers: pd.DataFrame) -> Figure:
    grid = error_map.grid
    figure, axes = _canvas(grid, slice_title(fixed))
    if grid.y is None:
        _draw_curve(axes, error_map, fixed, papers)
        return figure
    x, y = _warp(grid.x, grid.axes[grid.x]), _warp(grid.y, grid.axes[grid.y])
    fine_x, fine_y = np.meshgrid(np.linspace(x[0], x[-1], _FINE), np.linspace(y[0], y[-1], _FINE))
    errors = 100 * RegularGridInterpolator((y, x), error_map.sheet(fixed))((fine_y, fine_x))
    axes.set_facecolor(_NO_ANSWER)
    if not np.isnan(errors).all():
        axes.contourf(fine_x, fine_y, errors, _STEPS, colors=_FILLS, extend="both")
    crossed = [level for level in _CONTOURS if (errors < level).any() and (errors > level).any()]
    if crossed:
        styles = [_CONTOURS[level] for level in crossed]
        lines = axes.contour(
            fine_x, fine_y, errors, crossed, colors="k", linewidths=0.8, linestyles=styles
        )
        axes.clabel(lines, fmt=lambda level: f"{level:+.0f}%", fontsize=7.5)
    # A model at a frequency may search for roots at each point, so its outline is coarser.
    stride = 8 if "frequency/fg" in grid.axes else 1
    fine_x, fine_y = fine_x[::stride, ::stride], fine_y[::stride, ::stride]
    outside = ~error_map.in_range(fixed, _unwarp(grid.x, fine_x), _unwarp(grid.y, fine_y))
    if outside.any():
        hatch = axes.contourf(fine_x, fine_y, outside, [0.5, 1.5], colors="none", hatches=["//"])
        hatch.set(edgecolor=_OUTLINE, linewidth=1.2)
    axes.plot(_warp(grid.x, papers[grid.x]), _warp(grid.y, papers[grid.y]), "k.", markersize=3.5)
    return figure


def _draw_curve(
    axes: Axes, error_map: ErrorMap, fixed: dict[str, Any], papers: pd.DataFrame
) -> None:
    """The map of a formula with one parameter."""
    grid = error_map.grid
    x, errors = _warp(grid.x, grid.axes[grid.x]), 100 * error_map.sheet(fixed)
    for level, style in _CONTOURS.items():
        axes.axhline(level, color="k", linewidth=0.8, linestyle=style)
    fine = np.linspace(x[0], x[-1], 4 * _FINE)
    outside = ~error_map.in_range(fixed, _unwarp(grid.x, fine), None)
    axes.fill_between(fine, -60, 60, outside, facecolor="none", edgecolor=_OUTLINE, hatch="//")
    axes.plot(x, errors, color=COLOURS[0])
    tested = _warp(grid.x, papers[grid.x])
    axes.plot(tested, np.interp(tested, x, errors), "k.", markersize=5)
    axes.set(ylim=(-60, 60), ylabel="error (%)")
    axes.yaxis.labelpad = 0


def draw_map_key() -> Figure:
    figure = Figure(figsize=(5.4, 1.35))
    bar = figure.add_axes((0.03, 0.74, 0.94, 0.18))
    bar.bar(np.arange(len(_FILLS)), 1, 1, color=_FILLS, edgecolor="0.6", linewidth=0.5)
    bar.set_xticks(np.arange(len(_STEPS)) + 0.5, [f"{step:+d}%" for step in _STEPS], fontsize=8.5)
    bar.set(xlim=(-0.5, len(_FILLS) - 0.5), ylim=(0, 1), yticks=[])
    entries = {
        "±10%": Line2D([], [], color="k", linewidth=0.8, linestyle=_CONTOURS[10]),
        "±20%": Line2D([], [], color="k", linewidth=0.8),
        "outside the formula's range": Patch(facecolor="none", edgecolor=_OUTLINE, hatch="///"),
        "no answer": Patch(color=_NO_ANSWER),
        "the sources' geometries": Line2D([], [], color="k", marker=".", linestyle="none"),
    }
    figure.legend(entries.values(), entries.keys(), loc="lower center", ncols=3)
    return figure
