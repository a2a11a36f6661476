"""Writing: a file keeps its mode and links, writers take turns, and nothing is left behind."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from cpwmodels import InputError
from cpwmodels.io.files import locked, write_text

posix = pytest.mark.skipif(os.name != "posix", reason="needs modes, links and signals")


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@posix
def test_a_file_keeps_its_mode_and_its_links(tmp_path):
    real, soft, hard = (tmp_path / name for name in ("real", "soft", "hard"))
    real.write_text("old")
    real.chmod(0o600)
    soft.symlink_to("real")
    write_text(soft, "1")
    assert soft.is_symlink() and real.read_text() == "1" and real.stat().st_mode & 0o777 == 0o600
    hard.hardlink_to(real)
    write_text(real, "2")
    assert hard.read_text() == "2" and names(tmp_path) == ["hard", "real", "soft"]


def test_writers_take_turns(tmp_path):
    path = tmp_path / "count"
    path.write_text("0")

    def add(_):
        with locked(path):
            write_text(path, str(int(path.read_text()) + 1))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(add, range(60)))
    assert path.read_text() == "60" and names(tmp_path) == ["count"]


@posix
def test_the_next_write_clears_what_a_killed_one_left(tmp_path):
    script = (
        "import os, pathlib\nfrom cpwmodels.io.files import write_text\n"
        "pathlib.Path.replace = lambda *_: os.kill(os.getpid(), 9)\n"
        "write_text(pathlib.Path('a'), 'killed')"
    )
    (tmp_path / "a").write_text("old")
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=False)
    assert run.returncode == -signal.SIGKILL and len(names(tmp_path)) > 1
    assert (tmp_path / "a").read_text() == "old"
    write_text(tmp_path / "a", "new")
    assert names(tmp_path) == ["a"]


@posix
@pytest.mark.parametrize(
    ("name", "cause"),
    [(".", "is a folder"), ("x" * 300, "too long"), ("file/a", "a file stands"), ("loop", "links")],
    ids=lambda text: text[:12],
)
def test_a_name_that_cannot_be_written_is_refused(tmp_path, name, cause):
    (tmp_path / "file").touch()
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(InputError, match=cause):
        write_text(tmp_path / name, "text")
    assert names(tmp_path) == ["file", "loop"]


def test_the_longest_name_that_the_system_takes_is_written(tmp_path):
    write_text(tmp_path / ("x" * 255), "text")
    assert names(tmp_path) == ["x" * 255]
