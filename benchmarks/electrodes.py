"""Which electrodes carry brain and which may carry gaze, and where to put eight. Resumable.

PhysioNet's targets appeared at the sides of the screen, so looking at them tells the class. In the
grasp runs there is no left or right to choose. So help in the first alone is suspect.
"""

from functools import partial

import cohort
import numpy as np
from real_eeg import header, kept, line
from steering import steering_figures
from threadpoolctl import threadpool_limits

from acquisition.recording import Recording
from classifiers.electrodes import clear_of_gaze
from classifiers.model import Model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from classifiers.training.unscored import refit

_SHARED = ("F3", "F4", "T7", "T8")  # the Emotiv's motor electrodes that the grasp runs have too
_PAIRS = ((), ("P7", "P8"), ("F7", "F8"), ("O1", "O2"), ("AF3", "AF4"))


def _model(runs: list[Recording]) -> Model:
    """`auto` on every electrode of the runs, without the time that scoring takes."""
    options = TrainingOptions(channels=runs[0].layout.channels)
    rest = cohort.half_minute_of_rest(runs[0])
    return refit([Run(run) for run in runs], options, newcomer=rest)


def on_physionet(person: str, channels: tuple[str, ...]) -> float:
    """Balanced accuracy on the last run, after training on the first two."""
    *training, tested = cohort.physionet_runs(person, channels)
    model, game = _model(training), cohort.in_game_order(tested, 0)
    return steering_figures([(game, cohort.decode(model, game))])["score"]


def on_grasp(person: str, channels: tuple[str, ...]) -> float:
    """Balanced accuracy on the three later runs, after training on the first."""
    calibration, *later = cohort.grasp_runs(person, channels)
    model = train([Run(calibration)], TrainingOptions(channels=channels))
    return steering_figures([(run, cohort.decode(model, run)) for run in later])["score"]


def mean_score(study: partial[float], people: tuple[str, ...]) -> float:
    """In percent."""
    name = f"electrodes {study.func.__name__} {' '.join(study.keywords['channels'])}"
    return 100 * float(np.mean([kept(f"{name} {p}", partial(study, p)) for p in people]))


def main() -> None:
    """Print the tables. Electrodes are chosen on the lenders, and not on the tested people."""
    in_grasp = cohort.grasp_runs(cohort.GRASPERS[0])[0].layout.channels
    header(f"{' '.join(_SHARED)}, and", "PhysioNet", "grasp")
    for pair in _PAIRS:
        physionet = mean_score(partial(on_physionet, channels=_SHARED + pair), cohort.LENDERS)
        grasp: str | float = "not recorded"
        if set(pair) <= set(in_grasp):
            grasp = mean_score(partial(on_grasp, channels=_SHARED + pair), cohort.GRASPERS)
        line(" ".join(pair) or "no others", physionet, grasp)
    header("eight electrodes", "PhysioNet")
    for headset in ("cyton-motor", "cyton-wide", "cyton-default"):
        channels = clear_of_gaze(cohort.HEADSETS[headset])
        score = mean_score(partial(on_physionet, channels=channels), cohort.LENDERS)
        line(" ".join(cohort.HEADSETS[headset]), score)


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
