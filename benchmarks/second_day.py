"""Made-up second days, a long hold and a long rest, beside the following peer. Resumable.

Each PhysioNet run is tested in turn, after training on the other two. No test gets a recording of
rest. With --lenders it scores the people that the settings were tuned on.
"""

import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations

import cohort
import numpy as np
from cohort import Commands
from peers import FOLLOWING, train_peer
from real_eeg import header, kept, line
from steering import AUTO, steering_figures
from threadpoolctl import threadpool_limits

from acquisition.labels import REST
from acquisition.recording import Event, Recording
from classifiers.decoding.decoder import Decoder

CYTON = cohort.HEADSETS["cyton-motor"]
DAYS = ("same", "contact", "reference", "cap", "wires")
PLAY_S, HOLD_S, REST_S = 60.0, 20.0, 60.0

_COLUMNS = "531z246"  # of the motor strip, from left to right

Decode = Callable[[Recording], Commands]


def runs_on(day: str, person: str) -> list[Recording]:
    """The person's runs on a Cyton's motor electrodes, as they might have been on another day.

    contact    each gain changes by about 20%, a fifth of the next electrode leaks in, and all is
               four times as large
    reference  against the average of the eight
    cap        2 cm to the left, half way to the next column of electrodes
    wires      FC3 and FC4 swapped
    """
    moved = []
    for run in cohort.physionet_runs(person):
        signal = run.signal[run.layout.rows(CYTON)]
        if day == "contact":
            gains = np.random.default_rng(int(person[1:])).lognormal(0, 0.2, len(CYTON))
            signal = 4 * (np.diag(gains) + np.eye(len(CYTON), k=1) / 5) @ signal
        elif day == "reference":
            signal = signal - signal.mean(axis=0)
        elif day == "cap":
            beside = [name[:-1] + _COLUMNS[_COLUMNS.index(name[-1]) - 1] for name in CYTON]
            signal = (signal + run.signal[run.layout.rows(beside)]) / 2
        elif day == "wires":
            signal = signal[_swapping(CYTON.index("FC3"), CYTON.index("FC4"))]
        moved.append(replace(run, layout=replace(run.layout, channels=CYTON), signal=signal))
    return moved


def _swapping(one: int, other: int) -> list[int]:
    return [{one: other, other: one}.get(row, row) for row in range(len(CYTON))]


def _trained(decoder: str, runs: Sequence[Recording]) -> Decode:
    if decoder == AUTO:
        return partial(cohort.decode, cohort.unscored_model(runs))
    return train_peer(decoder, runs)


def after_day(person: str, day: str, decoder: str = AUTO) -> float:
    """Balanced accuracy in percent, when the calibration was recorded on that day."""
    taught, tests = runs_on(day, person), []
    for number, tested in enumerate(runs_on("same", person)):
        decode = _trained(decoder, taught[:number] + taught[number + 1 :])
        dealt = [cohort.in_game_order(tested, seed) for seed in range(3)]
        tests += [(run, decode(run)) for run in dealt]
    return 100 * steering_figures(tests)["score"]


def held(run: Recording, label: str, seconds: float) -> Recording:
    """One intent kept up: its trials end to end, all but the first without their first second."""
    first, *others = cohort.trials_of(run, label) * 4
    second = round(run.layout.rate)
    later = [Event(trial.sample + second, trial.length - second, label) for trial in others]
    return cohort.first_seconds(cohort.spliced(run, [first, *later]), seconds)


def share_right(decode: Decode, before: Sequence[Recording], span: Recording) -> list[float]:
    """In percent: of the first fifth of a span that holds one intent, and of its last fifth."""
    run = replace(span, signal=np.hstack([part.signal for part in (*before, span)]), events=())
    commands, start = decode(run), sum(part.seconds for part in before)
    fifths = np.array_split(start + np.arange(1, span.seconds, 0.1), 5)
    given = (cohort.commands_at(commands, times) for times in (fifths[0], fifths[-1]))
    return [100 * float(np.mean(each == span.events[0].label)) for each in given]


def long_intents(person: str, decoder: str) -> dict[str, list[float]]:
    """`share_right` for each kind of long intent."""
    runs = runs_on("same", person)
    in_play, at_once, resting = [], [], []
    for number, tested in enumerate(runs):
        decode = _trained(decoder, runs[:number] + runs[number + 1 :])
        play = cohort.first_seconds(cohort.in_game_order(tested, number), PLAY_S)
        pause = held(tested, REST, 4)
        for hand in ("left", "right"):
            in_play.append(share_right(decode, [play, pause], held(tested, hand, HOLD_S)))
            at_once.append(share_right(decode, [pause], held(tested, hand, HOLD_S)))
        resting.append(share_right(decode, [play], held(tested, REST, REST_S)))
    return {
        "a 20 s hold after a minute of play": np.mean(in_play, axis=0).tolist(),
        "a 20 s hold as the first move": np.mean(at_once, axis=0).tolist(),
        "a minute of rest after a minute of play": np.mean(resting, axis=0).tolist(),
    }


def wiring_alarms(person: str) -> dict[str, float]:
    """In percent: how often two wires are said to be swapped, 30 s into the last run."""
    tested = cohort.first_seconds(runs_on("same", person)[-1], 30)
    models = {day: cohort.unscored_model(runs_on(day, person)[:-1]) for day in DAYS}

    def alarms(day: str, order: Sequence[int] = range(len(CYTON))) -> bool:
        decoder = Decoder(models[day], tested.layout)
        decoder.push(tested.signal[list(order)])
        return bool(decoder.warnings())

    swaps = [alarms("same", _swapping(*pair)) for pair in combinations(range(len(CYTON)), 2)]
    return {day: 100.0 * alarms(day) for day in DAYS} | {"any two wires": 100 * np.mean(swaps)}


def main() -> None:
    """Print the tables."""
    people = cohort.LENDERS if "--lenders" in sys.argv else cohort.TESTED
    decoders = (AUTO, FOLLOWING)
    alarms = [kept(f"wiring {who}", partial(wiring_alarms, who)) for who in people]
    header("the calibration's day", *decoders, "said to be swapped")
    for day in DAYS:
        scores = [
            [kept(f"day {day} {name} {who}", partial(after_day, who, day, name)) for who in people]
            for name in decoders
        ]
        line(day, *np.mean(scores, axis=1), np.mean([row[day] for row in alarms]))
    line("any two wires", "", "", np.mean([row["any two wires"] for row in alarms]))

    results = [
        [kept(f"long {name} {who}", partial(long_intents, who, name)) for who in people]
        for name in decoders
    ]
    header("right", *(f"{name}: {part}" for name in decoders for part in ("at first", "at last")))
    for test in results[0][0]:
        line(test, *np.mean([[row[test] for row in rows] for rows in results], axis=1).ravel())


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
