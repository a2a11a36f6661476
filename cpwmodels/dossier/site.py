"""The files of a static site, gathered in memory so that a failure writes nothing."""

import re
from collections.abc import Callable
from functools import partial
from importlib.resources import files
from typing import Any

import jinja2
import ziamath
from joblib import Parallel, delayed
from matplotlib.figure import Figure

from cpwmodels.dossier.listings import metrics_listing
from cpwmodels.dossier.map_plots import draw_map_key
from cpwmodels.dossier.style import as_svg, house_style
from cpwmodels.io.progress import Progress, no_progress
from cpwmodels.io.units import percent
from cpwmodels.quantities import QUANTITIES


def slug(text: str) -> str:
    return re.sub(r"[^a-z0-9_]+", "-", text.lower()).strip("-")


def _tied(text: str) -> str:
    """Keep each number on one line with its unit."""
    return re.sub(r"(?<=\d) (?=[fpnµmkMGT]?(?:m|Hz|Ω|F|H)\b)", "\N{NO-BREAK SPACE}", text)


def _draw(draw: Callable[[], Figure]) -> str:
    with house_style():
        return as_svg(draw())


def _typeset(latex: str) -> str:
    ziamath.config.precision = 2
    return ziamath.Latex(latex, size=17).svg()


class Site:
    """Pictures are only noted as the pages are built, and then drawn in parallel."""

    def __init__(self, **shared: Any) -> None:
        self.files = {
            path.name: path.read_text(encoding="utf-8")
            for path in (files(__package__) / "static").iterdir()
        }
        self._pending: dict[str, Callable[[], str]] = {}
        self._templates = jinja2.Environment(
            loader=jinja2.PackageLoader(__package__),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self._templates.filters |= {
            "percent": percent,
            "slug": slug,
            "tied": _tied,
            "metrics": metrics_listing,
        }
        self._templates.globals |= {
            "quantities": QUANTITIES,
            "equation": self.equation,
            "map_key": partial(self.picture, "map key", draw_map_key),
            **shared,
        }

    def page(self, name: str, template: str, **context: Any) -> None:
        page = self._templates.get_template(f"{template}.html")
        self.files[f"{name}.html"] = page.render(here=name, **context)

    def picture(self, name: str, draw: Callable[..., Figure], *arguments: Any) -> str:
        path = f"plots/{slug(name)}.svg"
        self._pending[path] = partial(_draw, partial(draw, *arguments))
        return path

    def equation(self, name: str, latex: str) -> str:
        path = f"equations/{slug(name)}.svg"
        self._pending[path] = partial(_typeset, latex)
        return path

    def download(self, name: str, text: str) -> str:
        path = f"points/{slug(name)}.csv"
        self.files[path] = text
        return path

    def finish(self, progress: Progress = no_progress) -> dict[str, str]:
        drawn = Parallel(-1, return_as="generator")(
            delayed(job)() for job in self._pending.values()
        )
        self.files |= dict(zip(progress(list(self._pending), "plots"), drawn, strict=True))
        return self.files
