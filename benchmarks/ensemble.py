"""The clustering ensemble beside the seven baselines of Miah et al., on the cohort. Resumable.

Each method trains on two runs of rest, left and right, and decodes the third causally, dealt
into a game's order three times. It is judged four times a second, from a second after each cue.
`--lenders` takes the people on whom the ensemble was tuned, instead of the tested ones.
"""

import sys
from functools import lru_cache, partial

import numpy as np
from classifiers.decoding.reader import Reader
from cohort import LENDERS, TESTED, commands_at, in_game_order, judged_moments, physionet_runs
from intervals import mean_and_interval
from real_eeg import header, kept, line
from sklearn.metrics import balanced_accuracy_score
from threadpoolctl import threadpool_limits

from acquisition.labels import REST
from acquisition.recording import Recording
from classifiers.decoding.rules import Vote
from classifiers.features.extractor import FeatureExtractor, Features
from classifiers.training.dataset import Dataset
from classifiers.training.fitting import NOTHING, examples_for, fitted
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.trials import Run

BASELINES = ("ann", "svm", "naive-bayes", "tree", "random-forest", "bagging", "adaboost")
METHODS = ("clustering-ensemble", "published-ensemble", *BASELINES)
DEALS = range(3)
MOTOR_STRIP = tuple(row + column for row in ("FC", "C", "CP") for column in "531z246")


@lru_cache(maxsize=3)
def windows(
    person: str, left_out: int, method: str
) -> tuple[Dataset, list[tuple[Recording, Features]]]:
    """The other two runs as a method reads them, and each deal of the left-out run."""
    runs = physionet_runs(person, MOTOR_STRIP)
    calibration = [Run(run) for at, run in enumerate(runs) if at != left_out]
    data, tests = build_dataset(calibration, TrainingOptions(method=method)), []
    for seed in DEALS:
        test = in_game_order(runs[left_out], seed)
        extractor = FeatureExtractor(data.spec, len(data.channels), test.layout.rate)
        tests.append((test, extractor.push(test.signal[test.layout.rows(data.channels)])))
    return data, tests


def figures(person: str, method: str) -> list[float]:
    """Balanced accuracy, and the share of rest in which the ball moves, in percent."""
    options, pairs = TrainingOptions(method=method), []
    same_features_as = "published-ensemble" if method in BASELINES else method
    for left_out in range(3):
        data, tests = windows(person, left_out, same_features_as)
        estimator = fitted(examples_for(data, NOTHING, options), options, data)
        for test, features in tests:
            rule = Vote(data.classes, data.spec.step_s or 0, options.recipe.votes)
            readings = Reader(estimator, data.classes).read(features.values)
            commands = features.samples / test.layout.rate, np.array(list(map(rule.step, readings)))
            times, asked = judged_moments(test)
            pairs.append((asked, commands_at(commands, times)))
    asked, commanded = np.hstack(pairs)
    moving = np.mean(commanded[asked == REST] != REST)
    return [100 * balanced_accuracy_score(asked, commanded), 100 * float(moving)]


def main() -> None:
    people = LENDERS if "--lenders" in sys.argv else TESTED
    results = np.array(
        [
            [kept(f"ensemble {name} {person}", partial(figures, person, name)) for name in METHODS]
            for person in people
        ]
    )
    scores, moving = results.T
    header("method", "balanced accuracy", "moves at rest", "the ensemble's lead")
    for at, method in enumerate(METHODS):
        lead = mean_and_interval(scores[0] - scores[at]) if at else ""
        line(f"`{method}`", mean_and_interval(scores[at]), moving[at].mean(), lead)


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
