"""What each stage and constant of `auto`'s chain is worth. Resumable.

`steer` takes one thing away at a time, and scores people on whom it was not chosen. `switch` and
`lean` have only the six `grasp` people, so there each person is scored with the setting that the
other five would choose. Name some of the `TABLES` on the command line to get only those.
"""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, ExitStack, nullcontext
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any
from unittest.mock import patch

import cohort
import numpy as np
from intervals import mean_and_interval
from real_eeg import header, kept, line, print_tables
from second_day import after_day
from steering import grasp_figures, steering_figures
from switching import SWITCH, switch_figures

from acquisition.recording import Recording
from classifiers.decoding import reference
from classifiers.methods import METHODS
from classifiers.model import Reference, Smoother
from classifiers.starter import classifier
from classifiers.training import boundaries

Change = Callable[[], AbstractContextManager[Any]]

MOST_IDLE_FIRINGS = 1.5  # a minute
MOST_IDLE_MOVING = 20.0  # percent


def constant(module: object, name: str, value: object) -> Change:
    """Gives a module's constant another value."""
    return partial(patch.object, module, name, value)


def stages(task: str = "steer", **others: Any) -> Change:
    """Gives `auto` other stages."""
    return partial(patch.dict, METHODS[task], auto=replace(METHODS[task]["auto"], **others))


def spoiled(person: str, spoil: Callable[[Recording], Recording]) -> float:
    """Balanced accuracy on a Cyton's eight, with the tested signal spoiled."""
    runs, tests = cohort.physionet_runs(person, cohort.HEADSETS["cyton-motor"]), []
    for tested in runs:
        model = cohort.unscored_model([run for run in runs if run is not tested])
        game = spoil(cohort.in_game_order(tested, 0))
        tests.append((game, cohort.decode(model, game)))
    return 100 * steering_figures(tests)["score"]


def _bumped(run: Recording) -> Recording:
    """With three seconds of noise of 300 µV, 10 s in."""
    signal, rate = run.signal.copy(), round(run.layout.rate)
    signal[:, 10 * rate : 13 * rate] += np.random.default_rng(0).normal(0, 300, (8, 3 * rate))
    return replace(run, signal=signal)


def _louder_for_good(run: Recording) -> Recording:
    """Ten times as large from 20 s on."""
    is_late = np.arange(run.n_samples) > 20 * run.layout.rate
    return replace(run, signal=np.where(is_late, 10, 1) * run.signal)


def on_lab(person: str, seconds: float | None = None) -> float:
    """Balanced accuracy with 21 electrodes, from two runs or from the first `seconds` of one."""
    return 100 * steering_figures(cohort.left_out_games(person, seconds=seconds))["score"]


def on_grasp(person: str) -> dict[str, float]:
    """The score and the share of idle time in which the ball moves, in percent."""
    calibration, *later = cohort.grasp_runs(person)
    figures = grasp_figures(partial(cohort.decode, cohort.unscored_model([calibration])), later)
    return {name: 100 * share for name, share in figures.items()}


TESTS: dict[str, Callable[[str], float]] = {
    "the same day": partial(after_day, day="same"),
    "21 electrodes": on_lab,
    "a minute's calibration": partial(on_lab, seconds=60),
    "another reference": partial(after_day, day="reference"),
    "a bump": partial(spoiled, spoil=_bumped),
    "a signal that grows tenfold": partial(spoiled, spoil=_louder_for_good),
    "`grasp`": lambda person: on_grasp(person)["score"],
}

# What is taken away, how, and the test that it is there for.
ABLATIONS: list[tuple[str, Change, str]] = [
    ("the running mean", stages(reference=Reference("fixed")), "the same day"),
    ("the running mean", stages(reference=Reference("fixed")), "another reference"),
    ("its forgetting", stages(reference=Reference("running-mean", 3600)), "`grasp`"),
    ("`FAR`", constant(reference, "FAR", 1e9), "a bump"),
    ("`PATIENCE`", constant(reference, "PATIENCE", 1e9), "a signal that grows tenfold"),
    ("the starter", constant(classifier, "starter_serves", lambda _: False), "the same day"),
    ("the starter", constant(classifier, "starter_serves", lambda _: False), "`grasp`"),
    ("`SHRINKAGE`", constant(classifier, "SHRINKAGE", 0.001), "the same day"),
    ("`STARTER_WORTH`", constant(classifier, "STARTER_WORTH", 0.001), "the same day"),
    *(
        (f"`{name}`", constant(classifier, name, nothing), test)
        for name, nothing in (("STRENGTH_VARIANCE", 1e-9), ("MIRROR_SHARE", 0))
        for test in ("the same day", "21 electrodes", "a minute's calibration")
    ),
    ("`STRENGTH_VARIANCE`", constant(classifier, "STRENGTH_VARIANCE", 1e-9), "`grasp`"),
    ("the smoother", stages(smoother=Smoother("none")), "the same day"),
]


def _scores(test: str, name: str = "nothing", change: Change = nullcontext) -> list[float]:
    people = cohort.GRASPERS if "grasp" in test else cohort.TESTED
    with change():
        return [kept(f"without {name} {test} {who}", partial(TESTS[test], who)) for who in people]


def steer_table() -> None:
    """The score with and without each thing."""
    header("without", "tested on", "with it", "without", "it is worth")
    for name, change, test in ABLATIONS:
        whole, without = np.array(_scores(test)), np.array(_scores(test, name, change))
        line(name, test, whole.mean(), without.mean(), mean_and_interval(whole - without))


def left_out_table(
    settings: Mapping[str, list[Change]], study: Callable[[str], list[float]], most_idle: float
) -> None:
    """A row for each setting, and one for the choice of the other people.

    `study` gives a person's score first and their idle figure last. The choice is the setting with
    the best score, of those whose idle figure is at most `most_idle`.
    """
    rows = []
    for name, changes in settings.items():
        with ExitStack() as stack:
            for change in changes:
                stack.enter_context(change())
            rows.append([kept(f"{name} {who}", partial(study, who)) for who in cohort.GRASPERS])
        line(name, *np.mean(rows[-1], axis=0)[:-1], f"{np.mean(rows[-1], axis=0)[-1]:.2f}")
    results, left_out = np.array(rows), []  # (settings, people, figures)
    for person in range(len(cohort.GRASPERS)):
        others = np.delete(results, person, axis=1).mean(axis=1)
        chosen = np.argmax(np.where(others[:, -1] <= most_idle, others[:, 0], -np.inf))
        left_out.append(results[chosen, person])
    *figures, idle = np.mean(left_out, axis=0)
    line("**chosen without each person**", *figures, f"{idle:.2f}")


def lean_table() -> None:
    """How far above the usual level one movement should begin."""
    header("setting", "score", "moves while idle")
    leans = (0, 0.15, 0.25, 0.35, 0.45, 0.55)
    settings = {f"`LEAN` {lean}": [constant(boundaries, "LEAN", lean)] for lean in leans}
    left_out_table(settings, lambda who: [*on_grasp(who).values()], MOST_IDLE_MOVING)


def on_switch(person: str) -> list[float]:
    """`switch_figures` for `auto`."""
    calibration, *later = map(cohort.as_self_paced, cohort.grasp_runs(person))
    model = cohort.unscored_model([calibration], SWITCH)
    return switch_figures([(run, cohort.decode(model, run)) for run in later])


def switch_table() -> None:
    """The switch's memory, smoother and threshold."""
    header("setting", "TF", "caught", "idle firings a minute")
    smoothers = Smoother("recent-mean", 1.5), Smoother("fading-mean", 1.0)
    settings = {
        f"memory {memory_s} s, {smoother.name}, log-odds {log_odds}": [
            stages("switch", reference=Reference("running-mean", memory_s), smoother=smoother),
            constant(boundaries, "FIRING_LOG_ODDS", log_odds),
        ]
        for memory_s, smoother, log_odds in product((30, 60), smoothers, (1.6, 1.9, 2.2, 2.5))
    }
    left_out_table(settings, on_switch, MOST_IDLE_FIRINGS)


TABLES = {"steer": steer_table, "lean": lean_table, "switch": switch_table}

if __name__ == "__main__":
    print_tables(TABLES)
