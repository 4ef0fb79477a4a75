"""The switch on movements that come at random, beside MNE and pyRiemann. Resumable.

The first grasp run of each person trains, and the three after it are tested.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import cohort
import numpy as np
from cohort import Commands
from peers import PEERS, train_peer, with_dwell
from real_eeg import header, kept, line
from threadpoolctl import threadpool_limits

from acquisition.labels import GO
from acquisition.recording import Recording
from classifiers.scoring.switching import HIT_WINDOW_S, true_false_difference
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run

SWITCH = TrainingOptions(task="switch")


def switch_figures(tests: Sequence[tuple[Recording, Commands]]) -> list[float]:
    """TF and the movements caught, both in percent, and idle firings a minute."""
    movements = hits = firings = idle_firings = idle_minutes = 0.0
    for run, (times, commands) in tests:
        fired, onsets = times[commands == GO], cohort.movement_onsets(run)
        delays = fired - onsets[:, None]
        hits += np.sum(((delays > 0) & (delays <= HIT_WINDOW_S)).any(axis=1))
        movements, firings = movements + len(onsets), firings + len(fired)
        idle_firings += np.sum(cohort.is_idle(run, fired))
        idle_minutes += np.mean(cohort.is_idle(run, times)) * run.seconds / 60
    score = true_false_difference(hits, firings - hits, movements)
    return [100 * score, 100 * hits / movements, idle_firings / idle_minutes]


def auto(person: str, sensitivity: int | None = None) -> list[float]:
    """The figures of `auto`, and at its own sensitivity the TF that training reported."""
    calibration, *later = map(cohort.as_self_paced, cohort.grasp_runs(person))
    model = train([Run(calibration)], SWITCH)
    told = [] if sensitivity else [100 * model.info.scores.score]
    model = replace(model, info=replace(model.info, setting=sensitivity or model.info.setting))
    return switch_figures([(run, cohort.decode(model, run)) for run in later]) + told


def uncalibrated(person: str, lenders: Sequence[str] = ()) -> list[float]:
    """The figures from 30 s of the person's rest, and the starter or other people's first runs."""
    calibration, *later = cohort.grasp_runs(person)
    others = [name for name in lenders if name != person]
    runs = [Run(cohort.as_self_paced(cohort.grasp_runs(name)[0]), person=name) for name in others]
    model = train(runs, SWITCH, newcomer=cohort.half_minute_of_rest(calibration))
    return switch_figures([(run, cohort.decode(model, run)) for run in later])


def peer(name: str, person: str) -> list[float]:
    """The figures of a peer with a dwell rule."""
    calibration, *later = map(cohort.as_self_paced, cohort.grasp_runs(person))
    decode = train_peer(name, [calibration])
    return switch_figures([(run, with_dwell(decode(run))) for run in later])


def main() -> None:
    """Print the table."""
    studies = {
        "`auto`": auto,
        "`auto`, sensitivity 7": partial(auto, sensitivity=7),
        "`auto`, from 30 s of rest": uncalibrated,
        "`auto`, from the other five": partial(uncalibrated, lenders=cohort.GRASPERS),
        **{f"{name}, with dwell": partial(peer, name) for name in PEERS},
    }
    header("switch", "range of TF", "TF", "caught", "idle firings a minute", "`train` said")
    for title, study in studies.items():
        name = f"switch {title}".replace("`", "")
        rows = np.array([kept(f"{name} {p}", partial(study, p)) for p in cohort.GRASPERS])
        line(title, f"{rows[:, 0].min():.0f} to {rows[:, 0].max():.0f}", *rows.mean(axis=0))


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
