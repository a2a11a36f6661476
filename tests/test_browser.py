"""The built dossier, opened from its files in a real browser."""

import os
import shutil
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import sync_playwright
from pytest import approx

from cpwmodels import Gap, Line, Open, Pair, calc, solve
from cpwmodels.dossier.map_plots import FRAME
from cpwmodels.errors import collected_warnings

PHONE, LAPTOP, A4 = ({"width": w, "height": h} for w, h in ((375, 667), (1366, 768), (718, 1047)))
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
OVERFLOW = "document.documentElement.scrollWidth - innerWidth"


@pytest.fixture(scope="module")
def browser():
    names = (os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, (shutil.which(name) for name in names if name)), None)
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no chromium: set CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def visit(browser, dossier):
    """Open a page offline. Any script error, or any request but for a file of ours, fails."""
    context, faults = browser.new_context(viewport=LAPTOP, offline=True), []
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("request", lambda r: r.url.startswith(dossier.as_uri()) or faults.append(r.url))

    def go(name):
        page.goto((dossier / name).as_uri())
        return page

    yield go
    context.close()
    assert faults == []


def test_every_page_is_whole_on_a_laptop_a_phone_and_paper(visit, dossier):
    links, anchors = set(), {}
    for path in sorted(dossier.glob("*.html")):
        page = visit(path.name)
        anchors[str(path)] = page.evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)")
        links |= set(page.evaluate("[...document.links].map(a => a.href)"))
        assert len(set(anchors[str(path)])) == len(anchors[str(path)]), path.name
        blind = "[...document.images].filter(i => !i.naturalWidth || !i.alt).map(i => i.src)"
        assert page.evaluate(blind) == [], path.name
        for media, size in (("screen", PHONE), ("print", A4), ("screen", LAPTOP)):
            page.emulate_media(media=media)
            page.set_viewport_size(size)
            assert page.evaluate(OVERFLOW) <= 0, (path.name, media, size)
    reached = set()
    for link in map(urlsplit, links):
        target = url2pathname(link.path)
        assert link.scheme == "file" and (dossier / target).is_file(), link
        assert not link.fragment or unquote(link.fragment) in anchors[target], link
        reached.add(target)
    assert len(anchors) > 15 and set(anchors) <= reached


def test_the_first_screen_answers_the_three_questions(visit):
    page = visit("index.html")
    for part in ("#gate", "#advice", "#verdicts .claims li >> nth=3"):
        box = page.locator(part).bounding_box()
        assert box["y"] + box["height"] <= LAPTOP["height"], part
    assert page.locator("#advice tbody tr").count() == 6
    assert "not available to digitize" in page.inner_text("#advice")


def test_a_lessons_answers_are_folded(visit):
    answer = visit("lesson-2-short.html").locator("details").first
    assert not answer.locator(".printed").is_visible()
    answer.locator("summary").click()
    assert answer.locator(".printed").is_visible()


def look_up(page, **typed):
    for name, text in typed.items():
        field = page.locator(f"[name={name}]")
        field.set_checked(text) if isinstance(text, bool) else field.fill(text)
    return {row.split("\t")[0]: row for row in page.locator("#answer tr").all_inner_texts()}


@pytest.mark.parametrize(
    ("structure", "model"),
    [
        (Open(strip=3e-4, slot=1.3e-4, gap=4e-5, height=8e-4, er=4.4), "mao"),
        (Gap(strip=127e-6, slot=50e-6, gap=30e-6, height=635e-6, er=9.8), "gevorgian"),
        (Line(strip=3e-4, slot=5e-4, height=2e-4, er=4.4, backed=True), "ghione-naldi"),
        (
            Pair(
                strip=35e-5,
                slot=15e-5,
                spacing=15e-5,
                height=16e-4,
                thickness=35e-6,
                er=4.6,
                backed=True,
            ),
            "simons",
        ),
    ],
    ids=lambda value: getattr(value, "name", value),
)
def test_the_look_up_is_close_to_the_error_at_that_very_geometry(visit, structure, model):
    typed = {
        name: value if name == "backed" else str(value) if name == "er" else f"{value * 1e3:g} mm"
        for name, value in structure.given().items()
    }
    shown = look_up(visit(f"{structure.name}.html"), **typed)[model].split("\t")[1]
    quantity = structure.quantities[0]
    with collected_warnings():
        formula, field = calc(structure, model), solve(structure).values
    error = 100 * (getattr(formula, quantity) / getattr(field, quantity) - 1)
    assert float(shown.rstrip("%").replace("−", "-")) == approx(error, abs=1.5)


def test_the_look_up_marks_the_point_on_each_formulas_map(visit):
    page = visit("coupled-short.html")
    look_up(page, strip="0,5mm", slot="250µm", spacing="0.2mm")  # The middle of both axes.
    assert page.locator(".marker").count() == page.locator(".map").count()
    marker = page.locator("details[open] .marker").first
    spot, picture = marker.bounding_box(), marker.locator("..").bounding_box()
    across = (spot["x"] + spot["width"] / 2 - picture["x"]) / picture["width"]
    up = 1 - (spot["y"] + spot["height"] / 2 - picture["y"]) / picture["height"]
    middle = FRAME["left"] + FRAME["width"] / 2, FRAME["bottom"] + FRAME["height"] / 2
    assert (across, up) == approx(middle, abs=0.01)


@pytest.mark.parametrize(
    ("gap", "words"),
    [("1m", "outside the survey"), ("50", "with a unit"), ("<b>1</b>", "positive number")],
)
def test_the_look_up_says_why_it_has_no_answer(visit, gap, words):
    page = visit("open.html")
    look_up(page, strip="20um", slot="15um", er="12.9", gap="15um")
    assert look_up(page, gap=gap) == {} and words in page.inner_text("#answer")
    assert page.locator(".marker").count() == 0
