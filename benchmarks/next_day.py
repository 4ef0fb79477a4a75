"""How `auto` copes with a made-up new day, a long hold and a long rest. Resumable.

Each PhysioNet run is tested in turn, after training on the other two. No test gets a recording of
rest. With --lenders it scores the people that the settings were tuned on.
"""

import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import cohort
import numpy as np
from real_eeg import header, kept, line
from scipy.signal import butter, sosfilt
from steering import steering_figures
from threadpoolctl import threadpool_limits

from acquisition.labels import REST
from acquisition.recording import Event, Recording
from classifiers.model import Model
from classifiers.training.trainer import train
from classifiers.training.trials import Run

PLAY_S, HOLD_S, REST_S = 60.0, 20.0, 60.0


def on_new_day(run: Recording, seed: int) -> Recording:
    """The run with new gains, leakage, one noisy electrode and four times the amplitude.

    Gains vary by about 20%, and a fifth of the next electrode leaks into each. The noise is white,
    and in 8-30 Hz as strong as the electrode's signal.
    """
    random, count = np.random.default_rng(seed), len(run.signal)
    signal = (np.diag(random.lognormal(0, 0.2, count)) + np.eye(count, k=1) / 5) @ run.signal
    noisy, noise = random.integers(count), random.normal(size=run.n_samples)
    in_band = partial(sosfilt, butter(4, (8, 30), "bandpass", fs=run.layout.rate, output="sos"))
    signal[noisy] += noise * in_band(signal[noisy]).std() / in_band(noise).std()
    return replace(run, signal=4 * signal)


def held(run: Recording, label: str, seconds: float) -> Recording:
    """One intent kept up: its trials end to end, all but the first without their first second."""
    first, *others = cohort.trials_of(run, label) * 4
    second = round(run.layout.rate)
    later = [Event(trial.sample + second, trial.length - second, label) for trial in others]
    return cohort.first_seconds(cohort.spliced(run, [first, *later]), seconds)


def share_of(
    model: Model, before: Sequence[Recording], span: Recording, label: str, periods: list[range]
) -> list[float]:
    """How much of each period of `span`, in its own seconds, has the command `label`."""
    run = replace(span, signal=np.hstack([part.signal for part in (*before, span)]), events=())
    commands, start = cohort.decode(model, run), sum(part.seconds for part in before)
    times = (start + np.arange(period.start, period.stop, 0.1) for period in periods)
    return [float(np.mean(cohort.commands_at(commands, each) == label)) for each in times]


def one_person(person: str, headset: str) -> dict[str, list[float]]:
    """Each test's figures, as shares."""
    runs = cohort.physionet_runs(person, cohort.HEADSETS[headset])
    found: dict[str, list[list[float]]] = {"day": [], "in play": [], "at once": [], "rest": []}
    for number, tested in enumerate(runs):
        model = train([Run(run) for run in runs if run is not tested])
        game = cohort.in_game_order(tested, number)
        days = (game, on_new_day(game, int(person[1:]) * len(runs) + number))
        found["day"].append(
            [steering_figures([(d, cohort.decode(model, d))])["score"] for d in days]
        )

        play, pause = cohort.first_seconds(game, PLAY_S), held(tested, REST, 4)
        periods = [range(1, 4), range(1, 20), range(16, 20)]
        for hand in ("left", "right"):
            hold = held(tested, hand, HOLD_S)
            found["in play"].append(share_of(model, [play, pause], hold, hand, periods))
            found["at once"].append(share_of(model, [pause], hold, hand, periods))
        rest = held(tested, REST, REST_S)
        found["rest"].append(share_of(model, [play], rest, REST, [range(1, 20), range(40, 60)]))
    return {test: np.mean(rows, axis=0).tolist() for test, rows in found.items()}


def main() -> None:
    """Print the tables."""
    people = cohort.LENDERS if "--lenders" in sys.argv else cohort.TESTED
    means = {}
    for headset in ("lab", "cyton-motor"):
        rows = [kept(f"day {headset} {p}", partial(one_person, p, headset)) for p in people]
        means[headset] = {t: 100 * np.mean([row[t] for row in rows], axis=0) for t in rows[0]}
    header("balanced accuracy", "same day", "made-up new day")
    for headset, figures in means.items():
        line(headset, *figures["day"])
    header("a 20 s hold is right", "first 4 s", "all of it", "last 4 s")
    for headset, figures in means.items():
        line(f"{headset}, after a minute of play", *figures["in play"])
        line(f"{headset}, as the game's first move", *figures["at once"])
    header("a minute of rest is right", "first 20 s", "last 20 s")
    for headset, figures in means.items():
        line(f"{headset}, after a minute of play", *figures["rest"])


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
