"""The dossier's pages, from a finished study."""

import platform
from collections import Counter
from importlib.metadata import version

from cpwmodels.api import BEST, model_formulas
from cpwmodels.auditing.scoring import Audit
from cpwmodels.dossier.lessons import Lesson
from cpwmodels.dossier.site import Site
from cpwmodels.dossier.study import Study
from cpwmodels.dossier.views import GridView, exhibit_view, grid_view, lookup_data, lookup_fields
from cpwmodels.formulas.cards import REGISTRY
from cpwmodels.io.paths import DATA, revision
from cpwmodels.references.stated import stated_table
from cpwmodels.references.surveys import GRIDS
from cpwmodels.structures import STRUCTURES
from cpwmodels.validation.gate import Outcome
from cpwmodels.validation.maps import ErrorMap
from cpwmodels.validation.verdicts import FAILS, HOLDS, NOT_TESTABLE, UNDECIDED

STRUCTURE_PAGES = {name: kind.title for name, kind in STRUCTURES.items()}
TOPIC_PAGES = {"trust": "Solvers", "radiation": "Radiation"}
_LIBRARIES = ("cpwmodels", "numpy", "scipy", "pandas", "pandera", "matplotlib", "ziamath")


def _grid_views(site: Site, maps: list[ErrorMap]) -> list[GridView]:
    by_grid = ((grid, [found for found in maps if found.grid is grid]) for grid in GRIDS)
    return [grid_view(site, grid, found) for grid, found in by_grid if found]


def audit_site(subject: str, audit: Audit, limit: float | None) -> Site:
    site = Site(navigation={"index": "Audit"}, revision=revision())
    site.page(
        "index",
        "audit",
        subject=subject,
        audit=audit,
        limit=limit,
        grids=_grid_views(site, audit.maps),
    )
    return site


def build_site(study: Study, gate: Outcome, lessons: list[Lesson]) -> Site:
    navigation = {"index": "Summary", **STRUCTURE_PAGES, "claims": "Claims", "models": "Formulas"}
    navigation |= {
        **TOPIC_PAGES,
        "scikit-rf": "scikit-rf",
        "lessons": "Lessons",
        "errata": "Errata",
        "about": "About",
    }
    site = Site(navigation=navigation, revision=revision())
    exhibits = [exhibit_view(site, key, exhibit) for key, exhibit in study.exhibits.items()]
    lost = [
        view.anchor for view in exhibits if view.exhibit.page not in STRUCTURE_PAGES | TOPIC_PAGES
    ]
    if lost:
        raise ValueError(f"no page would show {', '.join(lost)}")

    counts = Counter(judgement.verdict for judgement in study.judgements)
    tally = {verdict: counts[verdict] for verdict in (FAILS, UNDECIDED, HOLDS, NOT_TESTABLE)}
    site.page("index", "index", study=study, gate=gate, tally=tally)
    for name, kind in STRUCTURES.items():
        grids = _grid_views(site, [found for found in study.maps if found.grid.kind is kind])
        static = [view for view in grids if view.grid.points().frequency.isna().all()]
        site.page(
            name,
            "structure",
            ranking=study.rankings[name],
            best=model_formulas(name)[BEST].card,
            judgements=[j for j in study.judgements if j.claim.page == name],
            exhibits=[view for view in exhibits if view.exhibit.page == name],
            grids=grids,
            fields=lookup_fields([view.grid for view in static]),
            lookup=lookup_data(static),
        )
    for name in TOPIC_PAGES:
        site.page(name, name, exhibits=[view for view in exhibits if view.exhibit.page == name])
    peer_grids = _grid_views(site, study.peer.audit.maps)
    site.page("scikit-rf", "scikit-rf", peer=study.peer, grids=peer_grids)
    site.page("claims", "claims", judgements=study.judgements)
    site.page(
        "models",
        "models",
        formulas=list(REGISTRY.values()),
        structures=STRUCTURES,
        model_formulas=model_formulas,
    )
    site.page("lessons", "lessons", lessons=lessons)
    for lesson in lessons:
        site.files[f"{lesson.name}.ipynb"] = lesson.notebook
        site.page(f"lesson-{lesson.name}", "lesson", lesson=lesson)
    site.page("errata", "errata", errata=study.errata)
    sources = [path.parent.name for path in sorted(DATA.glob("*/stated.csv"))]
    site.page(
        "about",
        "about",
        gate=gate,
        versions={"Python": platform.python_version()} | {n: version(n) for n in _LIBRARIES},
        stated={s: site.download(f"{s} stated", stated_table(s).to_csv()) for s in sources},
    )
    return site
