"""Everything that the dossier shows and the gate watches, computed once."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from joblib import Parallel, delayed

from cpwmodels.auditing.scikit_rf import PeerAudit, audit_scikit_rf
from cpwmodels.io.progress import Progress, no_progress
from cpwmodels.references.surveys import DOMAINS, GRIDS
from cpwmodels.validation.exhibits import Exhibit
from cpwmodels.validation.gate import SECTIONS, Snapshot
from cpwmodels.validation.maps import ErrorMap, Ranking, error_maps, rank
from cpwmodels.validation.metrics import Comparison
from cpwmodels.validation.probes import probe_all
from cpwmodels.validation.scripts import build_exhibit, exhibit_keys
from cpwmodels.validation.sources import sources
from cpwmodels.validation.verdicts import Erratum, Judgement

_CURVE_SAMPLES = 5


@dataclass(frozen=True)
class Study:
    exhibits: dict[str, Exhibit]
    maps: list[ErrorMap]
    rankings: dict[str, Ranking]
    judgements: list[Judgement]
    errata: list[Erratum]
    peer: PeerAudit
    probes: dict[str, float]

    def snapshot(self) -> Snapshot:
        snapshot: Snapshot = {section: {} for section in SECTIONS}
        snapshot["values"] |= self.probes
        for key, exhibit in self.exhibits.items():
            _record_exhibit(snapshot, f"figure/{key}", exhibit)
        for error_map in self.maps:
            _record(snapshot, f"map/{error_map.key}", error_map.comparison)
        for name, ranking in self.rankings.items():
            for c in ranking.by_quantity:
                _record(snapshot, f"ranking/{name}/{c.model}/{c.quantity}", c)
        for c in self.peer.audit.comparisons:
            _record(snapshot, f"scikit-rf/{c.quantity}", c)
        for judgement in self.judgements:
            key = f"claim/{judgement.claim.key}"
            snapshot["verdicts"][key] = judgement.verdict
            for trial in judgement.trials:
                snapshot["verdicts"][f"{key}/{trial.title}"] = trial.verdict
                snapshot["errors"][f"{key}/{trial.title}/worst"] = float(trial.worst.error)
        return snapshot


def _record(snapshot: Snapshot, key: str, comparison: Comparison) -> None:
    snapshot["counts"][f"{key}/answered"] = comparison.count - comparison.unanswered
    # The size alone: two errors of opposite sign can tie for the worst.
    errors = {"bias": comparison.bias, "rms": comparison.rms, "worst": abs(comparison.worst)}
    snapshot["errors"] |= {f"{key}/{name}": value for name, value in errors.items()}


def _record_exhibit(snapshot: Snapshot, key: str, exhibit: Exhibit) -> None:
    snapshot["errors"] |= {f"{key}/{name}": float(value) for name, value in exhibit.errors.items()}
    for c in exhibit.comparisons:
        _record(snapshot, f"{key}/{c.model}/{c.quantity}/{c.reference}", c)
    for number, panel in enumerate(exhibit.panels):
        for series in panel.series:
            if series.origin is None and not panel.noisy:
                name = "/".join(filter(None, (key, f"panel {number}", series.case, series.label)))
                picks = np.linspace(0, len(series.y) - 1, _CURVE_SAMPLES).round().astype(int)
                snapshot["values"] |= {f"{name}/{i}": float(series.y[i]) for i in picks}


def run_study(folders: Sequence[Path] = (), progress: Progress = no_progress) -> Study:
    """`folders` hold the user's own reference points, which join the figures."""
    keys, folders = exhibit_keys(folders), [folder.absolute() for folder in folders]
    built = Parallel(-1, return_as="generator")(delayed(build_exhibit)(k, folders) for k in keys)
    return Study(
        exhibits=dict(zip(progress(keys, "figures"), built, strict=True)),
        maps=[found for grid in progress(GRIDS, "surveys") for found in error_maps(grid)],
        rankings={name: rank(domain) for name, domain in DOMAINS.items()},
        judgements=[
            Judgement(c, c.test()) for source in sources().values() for c in source.claims()
        ],
        errata=[erratum for source in sources().values() for erratum in source.errata()],
        peer=audit_scikit_rf(),
        probes=probe_all(),
    )
