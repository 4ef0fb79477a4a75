"""The claims of Xu et al., on Muse oddball runs and on a simulated player. Resumable.

Every classifier trains on all but a session's last two runs, and is tested on those.
Name some of the `TABLES` on the command line to get only those.
"""

import tempfile
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import product
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
from intervals import mean_and_interval
from pyriemann.estimation import XdawnCovariances
from pyriemann.tangentspace import TangentSpace
from real_eeg import header, kept, line, muse_sessions, print_tables, trials_of
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import roc_auc_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer

from acquisition.arrays import FloatArray, IntArray
from acquisition.files.reading import read_recording
from acquisition.labels import TARGET
from calibration.fast_forward import simulate_calibration
from calibration.rsvp.protocol import rsvp
from classifiers.decoding.reference import running_mean
from classifiers.features.spec import FeatureSpec
from classifiers.methods import METHODS, make_sampler
from classifiers.model import Model, Reference
from classifiers.training.dataset import Dataset
from classifiers.training.describing import describe
from classifiers.training.fits import untested_scores
from classifiers.training.fitting import Examples, examples_for, fitted
from classifiers.training.generator_checks import teaching_scores, told_apart
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.retesting import retested
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from classifiers.training.validation import decode_trials, gather_predictions, score_predictions

CLASSIFIERS = ("hdca", "mdrm", "mcnn", "bn3", "deepconvnet", "lenet", "eegnet")
AUGMENTERS = ("smote", "wgan-gp", "bwgan-gp")
EIGHT = ("F3", "F4", "C3", "Cz", "C4", "Pz", "O1", "O2")
SKILLS = {"simulated weak": 0.4, "simulated clear": 0.8}
SCARCITIES: dict[str, dict[str, float]] = {
    "all of the calibration": {},
    "60% of it": {"share": 0.6},
    "20% of it": {"share": 0.2},
    "targets thinned to 1 in 25": {"thin_to": 0.04},
}
SEEDS = range(3)
ONE_PERSONS_DAYS = ("subject1-day1", "subject1-day2")
OTHER_GAINS = (3, 0.5, 2, 4)
PEERS = {
    "shrinkage LDA": lambda: make_pipeline(
        FunctionTransformer(lambda epochs: epochs.reshape(len(epochs), -1)),
        LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto"),
    ),
    "pyRiemann xDAWN + tangent space": lambda: make_pipeline(
        XdawnCovariances(2, estimator="oas"),
        TangentSpace(),
        LogisticRegression(class_weight="balanced", max_iter=500),
    ),
}

_DATA: dict[tuple[str, FeatureSpec], tuple[Dataset, IntArray]] = {}
_EXAMPLES: dict[tuple[object, ...], Examples] = {}


@cache
def simulated_runs(session: str) -> list[Run]:
    """Two calibrations of 1,000 pictures: one to train on, and one to test on."""
    runs = []
    for seed in range(2):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, f"run{seed}.vhdr")
            simulate_calibration(rsvp(seed=seed), path, skill=SKILLS[session], seed=seed)
            runs.append(Run(read_recording(path)))
    return runs


def dataset(session: str, options: TrainingOptions) -> tuple[Dataset, IntArray]:
    """A session's windows, and the trials that are tested."""
    key = session, options.recipe.features
    if key not in _DATA:
        if session in SKILLS:
            data = build_dataset(simulated_runs(session), replace(options, channels=EIGHT))
            _DATA[key] = data, trials_of(data, [1])
        else:
            runs = muse_sessions()[session]
            data = build_dataset(runs, options)
            _DATA[key] = data, trials_of(data, range(len(runs) - 2, len(runs)))
    return _DATA[key]


def examples(session: str, options: TrainingOptions) -> Examples:
    """Made once for the seven classifiers, which read the same epochs."""
    key = session, options.recipe.features, repr(replace(options, method="auto", settings={}))
    if key not in _EXAMPLES:
        _EXAMPLES[key] = examples_for(*dataset(session, options), options)
    return _EXAMPLES[key]


def figures(session: str, options: TrainingOptions) -> list[float]:
    """AUC, balanced accuracy, F1 and kappa in percent, and whether the augmenter collapsed."""
    (data, tested), shown = dataset(session, options), examples(session, options)
    info = describe(data, options, untested_scores(2, 0), setting=1)
    model = Model(info, fitted(shown, options, data), shown.centring.level)
    stretches = decode_trials(model, data, tested)
    scores = score_predictions(gather_predictions(data, "picture", stretches, 1), data, "spot")
    values = [scores.score, *(figure.value for figure in scores.figures.values())]
    return [*(100 * value for value in values), shown.collapsed]


def study(
    sessions: Sequence[str], method: str, choice: str, seeds: Sequence[int] = (0,), **more: Any
) -> FloatArray:
    """`figures` of each session, averaged over seeds. `choice` is an augmenter, or "weights"."""
    settings = {"balanced": True} if choice == "weights" and method != "mdrm" else {}
    augment = "none" if choice == "weights" else choice
    options = TrainingOptions(
        task="spot", method=method, augment=augment, settings=settings, **more
    )

    def one(session: str, seed: int) -> list[float]:
        name = f"spot {method} {choice} {options.ratio} {options.share} {options.thin_to} {seed}"
        return kept(f"{name} {session}", partial(figures, session, replace(options, seed=seed)))

    return np.mean([[one(session, seed) for session in sessions] for seed in seeds], axis=0)


def peer_auc(session: str, peer: str) -> float:
    """A stock pipeline's AUC in percent, on the epochs that `auto`'s classifier gets."""
    options = TrainingOptions(task="spot")
    (data, tested), shown = dataset(session, options), examples(session, options)
    unseen = np.isin(data.trial, tested) & data.whole
    mean = running_mean(options.recipe.reference, data.spec, shown.centring.level)
    epochs = mean.follow(data.values[unseen])
    epochs = np.where(np.isnan(epochs), data.values[unseen], epochs)  # a peer holds none back
    scores = PEERS[peer]().fit(shown.X, shown.y).decision_function(epochs)
    return float(100 * roc_auc_score(data.label[unseen] == TARGET, scores))


def peers_table() -> None:
    """`auto` beside scikit-learn's and pyRiemann's usual pipelines, on the Muse."""
    sessions = list(muse_sessions())
    header("AUC", "mean", *sessions)
    aucs = study(sessions, "auto", "none")[:, 0]
    line("`auto`", aucs.mean(), *aucs)
    for peer in PEERS:
        rows = [kept(f"spot {peer} {name}", partial(peer_auc, name, peer)) for name in sessions]
        line(peer, np.mean(rows), *rows)


def classifiers_table(methods: Sequence[str] = CLASSIFIERS) -> None:
    """Every classifier with every augmenter, on the Muse. A dagger marks a collapse."""
    choices, sessions = ("none", *AUGMENTERS, "weights"), list(muse_sessions())

    def cell(method: str, choice: str) -> str:
        auc, accuracy, f1, kappa, collapses = study(sessions, method, choice).mean(axis=0)
        return f"{auc:.1f} / {accuracy:.0f} / {f1:.0f} / {kappa:.0f}{'†' if collapses else ''}"

    header("AUC / balanced accuracy / F1 / kappa", *choices)
    for method in ("auto", "xdawn-tangent"):
        line(f"`{method}`", cell(method, "none"), *[""] * (len(choices) - 1))
    for method in methods:
        line(f"`{method}`", *(cell(method, choice) for choice in choices))


def scarcity_table() -> None:
    """EEGNet's AUC with less to learn from, and what BWGAN-GP adds to it."""
    header("`eegnet`", "trained on", "`auto`", "none", "weights", "`bwgan-gp`", "its gain on none")
    groups = {"Muse": (list(muse_sessions()), SEEDS), "simulated": (list(SKILLS), SEEDS[:1])}
    for group, (sessions, seeds) in groups.items():
        for title, scarcity in SCARCITIES.items():
            auto = study(sessions, "auto", "none", **scarcity)[:, 0]
            plain, weighted, made = (
                study(sessions, "eegnet", choice, seeds, **scarcity)[:, 0]
                for choice in ("none", "weights", "bwgan-gp")
            )
            gain = mean_and_interval(made - plain) if len(sessions) > 2 else np.mean(made - plain)
            line(group, title, auto.mean(), plain.mean(), weighted.mean(), made.mean(), gain)


def ratio_table() -> None:
    """EEGNet's AUC on the Muse by the ratio that the targets are topped up to."""
    ratios = (0.2, 0.6, 1.0)
    header("class ratio", *map(str, ratios))
    rows = [study(list(muse_sessions()), "eegnet", "bwgan-gp", ratio=ratio) for ratio in ratios]
    line("`eegnet` with `bwgan-gp`", *(row[:, 0].mean() for row in rows))


def checks(session: str, augment: str, whole_epochs: bool) -> list[float]:
    """In percent: how well made-up epochs are told from real ones, and how well they teach.

    With `whole_epochs` the generator makes up every sample, as published.
    """
    options = TrainingOptions(task="spot", method="eegnet", augment=augment)
    data, tested = dataset(session, options)
    shown = examples(session, options)
    if whole_epochs:
        real = shown.real
        sampler = make_sampler(augment, real.X.shape[1:])
        rows = real.X.reshape(len(real.X), -1)
        sampler.fit(rows, real.y)
        made = [sampler.invent(rows, real.y, name, 500) for name in data.classes]
        labels = np.concatenate([real.y, np.repeat(data.classes, 500)])
        shown = real.topped_up(np.vstack([rows, *made]).reshape(-1, *sampler.shape), labels, False)
    scores = teaching_scores(shown, data, tested) or (np.nan, np.nan)
    return [100 * value for value in (told_apart(shown, data.spec.kind), *scores)]


def checks_table() -> None:
    """Whether made-up epochs pass for real ones on the Muse."""
    header("AUC", "makes up", "told from real", "learnt from made-up", "learnt from real")
    for augment in ("smote", "bwgan-gp"):
        for whole, title in ((True, "whole epochs"), (False, "32 numbers on real background")):
            rows = [
                kept(
                    f"spot checks {augment} {whole} {session}",
                    partial(checks, session, augment, whole),
                )
                for session in muse_sessions()
            ]
            line(f"`{augment}`", title, *np.mean(rows, axis=0))


def across_days(method: str, reference: str) -> list[float]:
    """The AUC on the same day, on that day with other gains, and on the other day's signal."""
    recipe = replace(METHODS["spot"][method], reference=Reference(reference))
    days, aucs = [muse_sessions()[name] for name in ONE_PERSONS_DAYS], []
    for runs, other_day in (days, days[::-1]):
        with patch.dict(METHODS["spot"], {method: recipe}):
            model = train(runs[:-2], TrainingOptions(task="spot", method=method))
        tests = runs[-2:], [*map(_with_other_gains, runs[-2:])], other_day
        aucs.append([100 * retested(model, test).info.scores.score for test in tests])
    return np.mean(aucs, axis=0).tolist()


def _with_other_gains(run: Run) -> Run:
    gains = np.resize(OTHER_GAINS, len(run.recording.signal))[:, None]
    return replace(run, recording=replace(run.recording, signal=gains * run.recording.signal))


def days_table() -> None:
    """What following the day is worth, for the one person who was recorded on two."""
    header("AUC", "reference", "the same day", "other gains", "the other day")
    for method, reference in product(("auto", "eegnet"), ("running-mean", "fixed")):
        aucs = kept(f"spot days {method} {reference}", partial(across_days, method, reference))
        line(f"`{method}`", reference, *aucs)


TABLES = {
    "days": days_table,
    "peers": peers_table,
    "classifiers": classifiers_table,
    "scarcity": scarcity_table,
    "ratio": ratio_table,
    "checks": checks_table,
}

if __name__ == "__main__":
    print_tables(TABLES)
