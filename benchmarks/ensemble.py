"""The clustering ensemble beside the seven baselines of Miah et al., on the cohort. Resumable.

Each method trains on two runs of rest, left and right, and decodes the third causally, dealt
into a game's order three times. It is judged four times a second, from a second after each cue.
`--lenders` takes the people on whom the ensemble was tuned, instead of the tested ones.
"""

import sys
from functools import partial

import numpy as np
from cohort import LENDERS, TESTED, left_out_games
from intervals import mean_and_interval
from real_eeg import header, kept, line
from steering import steering_figures
from threadpoolctl import threadpool_limits

from classifiers.training.options import TrainingOptions

BASELINES = ("ann", "svm", "naive-bayes", "tree", "random-forest", "bagging", "adaboost")
METHODS = ("clustering-ensemble", "published-ensemble", *BASELINES)


def figures(person: str, method: str) -> list[float]:
    """Balanced accuracy, and the share of rest in which the ball moves, in percent."""
    games = left_out_games(person, TrainingOptions(method=method))
    return [100 * share for share in steering_figures(games).values()]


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
