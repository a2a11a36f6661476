"""Exhibits and error maps, as the templates show them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from cpwmodels.dossier.map_plots import FRAME, draw_slice, scale_of, slice_title
from cpwmodels.dossier.plots import exhibit_drawings
from cpwmodels.dossier.site import Site, slug
from cpwmodels.io.units import SCALES, percent
from cpwmodels.quantities import QUANTITIES, units_of
from cpwmodels.references.grids import Grid
from cpwmodels.references.points import format_points
from cpwmodels.validation.exhibits import Exhibit
from cpwmodels.validation.maps import ErrorMap, paper_geometries

_AS_GOOD_AS_INFINITE = 100  # height/D
_HINTS = {
    "strip": "e.g. 0.35mm",
    "slot": "e.g. 150um",
    "gap": "e.g. 50um",
    "spacing": "e.g. 150um",
    "height": "infinite",
    "er": "e.g. 4.4",
    "thickness": "0",
    "ground": "infinite",
}


@dataclass(frozen=True)
class Picture:
    path: str
    alt: str


@dataclass(frozen=True)
class ExhibitView:
    anchor: str
    exhibit: Exhibit
    pictures: list[Picture]
    download: str | None


@dataclass(frozen=True)
class GridView:
    grid: Grid
    maps: list[tuple[ErrorMap, list[Picture]]]
    download: str


def _download(site: Site, name: str, points: pd.DataFrame) -> str:
    return site.download(name, format_points(points.to_dict("records")))


def exhibit_view(site: Site, key: str, exhibit: Exhibit) -> ExhibitView:
    pictures = [
        Picture(site.picture(f"{key} {number}", draw), f"{exhibit.title}: {shows}")
        for number, (shows, draw) in enumerate(exhibit_drawings(exhibit), start=1)
    ]
    download = None if exhibit.points is None else _download(site, key, exhibit.points)
    return ExhibitView(slug(key), exhibit, pictures, download)


def grid_view(site: Site, grid: Grid, maps: list[ErrorMap]) -> GridView:
    papers = paper_geometries(grid)

    def picture(error_map: ErrorMap, number: int, fixed: dict[str, Any]) -> Picture:
        sheet, c = error_map.sheet(fixed), error_map.comparison
        ends = [] if np.isnan(sheet).all() else [np.nanmin(sheet), np.nanmax(sheet)]
        spread = " to ".join(percent(end, signed=True) for end in ends) or "no answer"
        what = f"Error of {c.model} in {QUANTITIES[c.quantity].label}"
        path = site.picture(f"map {error_map.key} {number}", draw_slice, error_map, fixed, papers)
        return Picture(path, f"{', '.join(filter(None, (what, slice_title(fixed))))}: {spread}")

    shown = [(m, [picture(m, n, dict(s)) for n, s in enumerate(grid.slices, 1)]) for m in maps]
    return GridView(grid, shown, _download(site, grid.file, grid.points()))


def lookup_fields(grids: list[Grid]) -> dict[str, Any]:
    """The look-up's inputs, each with its hint; for `backed`, whether it starts ticked."""
    varied = {"slot", "strip"} | {name.partition("/")[0] for grid in grids for name in grid.axes}
    fields: dict[str, Any] = {name: hint for name, hint in _HINTS.items() if name in varied}
    if "backed" in varied:
        fields["backed"] = all(grids[0].axes.get("backed", [False]))
    return fields


def lookup_data(views: list[GridView]) -> dict[str, Any]:
    """The surveyed errors, for the page's look-up. JSON has no ∞ or NaN, so both are null."""

    def plain(value: Any) -> Any:
        return float(f"{value:.4g}") if np.isfinite(value) else None

    return {
        "frame": FRAME,
        "units": {"length": SCALES["m"], "thickness": units_of("thickness")},
        "grids": [
            {
                "name": view.grid.name,
                "title": view.grid.title,
                "x": view.grid.x,
                "y": view.grid.y,
                "axes": [
                    {
                        "name": name,
                        "scale": scale_of(name),
                        "values": list(map(plain, values)),
                        "open": name.startswith("height") and values[-1] >= _AS_GOOD_AS_INFINITE,
                    }
                    for name, values in view.grid.axes.items()
                ],
                "slices": [{n: plain(v) for n, v in fixed.items()} for fixed in view.grid.slices],
                "maps": [
                    {
                        "model": m.comparison.model,
                        "quantity": QUANTITIES[m.comparison.quantity].label,
                        "errors": list(map(plain, m.errors.ravel())),
                    }
                    for m, _ in view.maps
                ],
            }
            for view in views
        ],
    }
