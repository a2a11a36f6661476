"""Run the lesson notebooks, and lay their cells out for the dossier."""

import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import mistune
import nbformat
from joblib import Parallel, delayed
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from nbclient.exceptions import CellExecutionError
from nbconvert.preprocessors import ExecutePreprocessor

from cpwmodels.errors import InputError
from cpwmodels.io.paths import LESSONS
from cpwmodels.io.progress import Progress, no_progress

_CELL_SECONDS = 300


@dataclass(frozen=True)
class Cell:
    """Prose as `html`, one displayed equation as `latex`, or `code` with its output."""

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
        code=cell.source,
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
    runner = ExecutePreprocessor(timeout=_CELL_SECONDS, extra_arguments=["--log-level=ERROR"])
    with tempfile.TemporaryDirectory() as folder:
        try:
            runner.preprocess(notebook, {"metadata": {"path": folder}}, km=kernels)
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


def run_lessons(progress: Progress = no_progress) -> list[Lesson]:
    paths = sorted(LESSONS.glob("*.ipynb"))
    lessons = Parallel(-1, return_as="generator")(map(delayed(run_lesson), paths))
    return [lesson for _, lesson in zip(progress(paths, "lessons"), lessons, strict=True)]
