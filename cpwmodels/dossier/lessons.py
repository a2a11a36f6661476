"""Run the lesson notebooks, and lay their cells out for the dossier."""

import os
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import mistune
import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from cpwmodels.errors import InputError
from cpwmodels.io.paths import LESSONS

_CELL_SECONDS = 300
# A user's own backend would keep the plots out of the cells. Each kernel has one core.
_ENVIRONMENT = {
    "MPLBACKEND": "module://matplotlib_inline.backend_inline",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
}
_FORMATTER = HtmlFormatter(nowrap=True, style="xcode")
CODE_STYLE = "\n".join(_FORMATTER.get_token_style_defs(".python"))


@dataclass(frozen=True)
class Cell:
    """Prose as `html`, one displayed equation as `latex`, or `code`, as HTML, with its output."""

    html: str = ""
    latex: str = ""
    code: str = ""
    printed: str = ""
    pictures: list[str] = field(default_factory=list)  # PNG, in base 64
    alt: str = ""
    answer: bool = False


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    goal: str
    notebook: str
    cells: list[Cell]


def _cell(cell: nbformat.NotebookNode) -> Cell:
    if cell.cell_type == "markdown":
        if cell.source.startswith("$$"):
            return Cell(latex=cell.source.strip("$\n"))
        return Cell(html=str(mistune.markdown(cell.source)))
    return Cell(
        code=highlight(cell.source, PythonLexer(), _FORMATTER).rstrip(),
        printed="".join(out.text for out in cell.outputs if out.get("name") == "stdout"),
        pictures=[
            out.data["image/png"] for out in cell.outputs if "image/png" in out.get("data", ())
        ],
        alt=cell.metadata.get("alt", ""),
        answer="answer" in cell.metadata.get("tags", ()),
    )


def run_lesson(path: Path) -> Lesson:
    """A lesson opens with its title, and then a paragraph that gives its goal."""
    text = path.read_text(encoding="utf-8")
    notebook = nbformat.reads(text, as_version=4)
    # No kernel folders: a user's own "python3" kernel may lack this package.
    kernels = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    runner = NotebookClient(
        notebook, kernels, timeout=_CELL_SECONDS, extra_arguments=["--log-level=ERROR"]
    )
    with tempfile.TemporaryDirectory() as folder:
        try:
            runner.execute(cwd=folder, env=os.environ | _ENVIRONMENT)
        except CellExecutionError as error:
            raise InputError(
                f"the lesson {path.name} failed: {error.ename}: {error.evalue}"
            ) from None
        finally:
            if runner.kc is not None:
                runner.kc.stop_channels()
            if kernels.has_kernel:
                kernels.shutdown_kernel(now=True)
    title, goal, *_ = notebook.cells[0].source.split("\n\n")
    return Lesson(path.stem, title.lstrip("# "), goal, text, list(map(_cell, notebook.cells)))


def lesson_paths() -> list[Path]:
    return sorted(LESSONS.glob("*.ipynb"))
