"""The claims of Xu et al., on Muse oddball runs. Resumable.

Every classifier trains on all but a session's last two runs, and is tested on those.
"""

from dataclasses import replace
from functools import cache, partial

import numpy as np
from real_eeg import header, kept, line, muse_sessions, trials_of
from threadpoolctl import threadpool_limits

from acquisition.arrays import IntArray
from classifiers.augmenting import Oversampler
from classifiers.features.spec import FeatureSpec
from classifiers.methods import make_sampler
from classifiers.training.dataset import Dataset
from classifiers.training.fitting import Examples, TooLittleSignal, examples_for, fitted
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.validation import hearing_of, listen, score

CLASSIFIERS = ("hdca", "mdrm", "mcnn", "bn3", "deepconvnet", "lenet", "eegnet")
CHOICES = ("none", "smote", "wgan-gp", "bwgan-gp", "weights")
FIGURES = ("AUC", "balanced accuracy", "F1", "kappa")
STEPS = (0.2, 0.6, 1.0)
ONE_IN_25 = 0.04

_DATA: dict[tuple[str, FeatureSpec], Dataset] = {}


def dataset(session: str, options: TrainingOptions) -> tuple[Dataset, IntArray]:
    runs, key = muse_sessions()[session], (session, options.recipe.features)
    if key not in _DATA:
        _DATA[key] = build_dataset(runs, options)
    return _DATA[key], trials_of(_DATA[key], range(len(runs) - 2, len(runs)))


def real_examples(session: str, options: TrainingOptions) -> Examples:
    return examples_for(*dataset(session, options), replace(options, augment="none"))


@cache
def sampler(session: str, augment: str, share: float, thin_to: float | None) -> Oversampler:
    """Fitted once, for all the classifiers and ratios: the seven read the same epochs."""
    options = TrainingOptions(task="spot", method="eegnet", share=share, thin_to=thin_to)
    real = real_examples(session, options)
    made = make_sampler(augment, real.X.shape[1:])
    made.fit(real.X.reshape(len(real.X), -1), real.y)
    return made


def figures(session: str, options: TrainingOptions) -> list[float]:
    """Those of `FIGURES`, and whether the augmenter collapsed."""
    (data, tested), examples = dataset(session, options), real_examples(session, options)
    if options.augment != "none":
        made = sampler(session, options.augment, options.share, options.thin_to)
        made.ratio = options.ratio
        rows, y = made.resample(examples.X.reshape(len(examples.X), -1), examples.y)
        examples = examples.topped_up(rows.reshape(-1, *made.shape), y, made.collapsed)
    heard = listen(fitted(examples, options, data), data, tested)
    scores = score(hearing_of(data, "picture", heard, 1), data, "spot")
    values = [scores.score, *(figure.value for figure in scores.figures.values())]
    return [*(100 * value for value in values), examples.collapsed]


def mean_figures(method: str, choice: str, **more: float | None) -> tuple[list[float], str]:
    """Over the sessions, and a dagger for each in which the augmenter collapsed."""
    weighted = choice == "weights"
    options = TrainingOptions(
        task="spot",
        method=method,
        augment="none" if weighted else choice,
        settings={"balanced": True} if weighted and method != "mdrm" else {},
        **more,
    )
    name = f"spot {method} {choice} {options.ratio} {options.share} {options.thin_to}"
    rows = np.array([kept(f"{name} {s}", partial(figures, s, options)) for s in muse_sessions()])
    return rows[:, :-1].mean(axis=0).tolist(), "†" * int(rows[:, -1].sum())


def auc(choice: str, **more: float | None) -> str:
    try:
        values, collapses = mean_figures("eegnet", choice, **more)
    except TooLittleSignal:
        return "too few targets"
    return f"{values[0]:.1f}{collapses}"


def main() -> None:
    header(" / ".join(FIGURES), *CHOICES)
    for method in ("auto", "xdawn-tangent", *CLASSIFIERS):
        results = [
            mean_figures(method, c) for c in (CHOICES if method in CLASSIFIERS else ["none"])
        ]
        cells = [" / ".join(f"{v:.0f}" for v in values) + marks for values, marks in results]
        line(f"`{method}`", *cells, *[""] * (len(CHOICES) - len(cells)))
    for thin_to, title in ((None, "as recorded"), (ONE_IN_25, "1 in 25")):
        header(f"class ratio, targets {title}", *map(str, STEPS))
        for choice in ("smote", "wgan-gp", "bwgan-gp"):
            line(choice, *(auc(choice, ratio=step, thin_to=thin_to) for step in STEPS))
        header(f"share of calibration, targets {title}", *(f"{step:.0%}" for step in STEPS))
        for choice in ("none", "weights", "bwgan-gp"):
            line(choice, *(auc(choice, share=step, thin_to=thin_to) for step in STEPS))


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
