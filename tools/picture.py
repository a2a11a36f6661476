"""Draw the README's picture from the open end's error maps. `make accept` runs it."""

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.image import imsave

from cpwmodels.dossier.map_plots import draw_map_key, draw_slice
from cpwmodels.dossier.style import house_style
from cpwmodels.io.paths import ROOT
from cpwmodels.references.surveys import GRIDS
from cpwmodels.validation.maps import error_maps, paper_geometries

TITLES = {"dib": "Open end: error of Dib's rule", "best": "Open end: error of our formula"}


def pixels(figure: Figure) -> np.ndarray:
    figure.set_dpi(120)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.asarray(canvas.buffer_rgba())


def main() -> None:
    grid = next(grid for grid in GRIDS if grid.name == "open")
    maps, panels = {found.comparison.model: found for found in error_maps(grid)}, []
    with house_style():
        for model, title in TITLES.items():
            figure = draw_slice(maps[model], dict(grid.slices[0]), paper_geometries(grid))
            figure.axes[0].set_title(title)
            panels.append(pixels(figure))
        key = draw_map_key()
        key.set_figwidth(len(panels) * figure.get_figwidth())
        imsave(ROOT / "docs" / "open-end.png", np.vstack([np.hstack(panels), pixels(key)]))


if __name__ == "__main__":
    main()
