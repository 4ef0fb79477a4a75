"""How often `auto` is called usable with nothing to learn. It should be 5% at most. Resumable.

Arguments choose the tasks. The argument `endings` asks instead how often a clear score would end a
calibration for switch or spot early, and how early.
"""

import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path

import cohort
import glancing
import numpy as np
from real_eeg import header, kept, line, muse_sessions, sessions

from acquisition.files.reading import read_recording
from acquisition.labels import MOVE, NONTARGET, TARGET
from acquisition.simulation.player import DEFAULT_SKILL
from app.flows.calibrate import DEMO_PROTOCOLS
from calibration.fast_forward import simulate_calibration
from calibration.looks import is_beyond_doubt
from calibration.protocols import Protocol
from calibration.rsvp.protocol import rsvp
from calibration.self_paced.protocol import in_rounds
from classifiers.training.options import TrainingOptions
from classifiers.training.retesting import retested
from classifiers.training.trainer import train
from classifiers.training.trials import Run

SIMULATIONS, SHUFFLES = 250, 24
UNSKILLED_ENDINGS, SKILLED_ENDINGS = 20, 5
COUNTED = (MOVE, TARGET, NONTARGET)
WITH_GOALS: dict[str, Callable[[int], Protocol]] = {
    "switch": lambda seed: in_rounds(),
    "spot": lambda seed: rsvp(seed=seed),
}


def simulated(protocol: Protocol, skill: float, seed: int) -> list[Run]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "run.vhdr")
        simulate_calibration(protocol, path, skill=skill, seed=seed)
        return [Run(read_recording(path))]


def unskilled(task: str, seed: int) -> list[Run]:
    return simulated(DEMO_PROTOCOLS[task](seed), 0, seed)


def shuffled(task: str, seed: int) -> list[Run]:
    def relabelled(run: Run) -> Run:
        events = run.recording.events
        labels = random.permutation([event.label for event in events]).tolist()
        dealt = tuple(replace(e, label=label) for e, label in zip(events, labels, strict=True))
        return Run(replace(run.recording, events=dealt), run.labels)

    random = np.random.default_rng(seed)
    if task == "glance":
        everyone = [[Run(glancing.sittings("leds", name)[0])] for name in glancing.people("leds")]
    else:
        everyone = list((muse_sessions() if task == "spot" else sessions()).values())
    return [relabelled(run) for run in everyone[seed % len(everyone)][:2]]


def is_usable(runs_of: Callable[[str, int], list[Run]], task: str, seed: int) -> bool:
    return train(runs_of(task, seed), TrainingOptions(task=task)).info.scores.usable


def count(runs_of: Callable[[str, int], list[Run]], task: str, tries: int) -> str:
    name = f"verdict {runs_of.__name__} {task}"
    usable = sum(kept(f"{name} {n}", partial(is_usable, runs_of, task, n)) for n in range(tries))
    return f"{usable} of {tries}"


def first_trials(runs: Sequence[Run], trials: int) -> list[Run]:
    """The runs as far as a look sees them: to a moment after so many movements or pictures."""
    seen = []
    for run in runs:
        recording = run.recording
        counted = [e for e in recording.events if run.labels.get(e.label, e.label) in COUNTED]
        if trials <= len(counted):
            last = counted[trials - 1]
            cut = cohort.first_seconds(recording, last.stop / recording.layout.rate + 1.5)
            events = tuple(event for event in cut.events if event.sample <= last.stop)
            return [*seen, replace(run, recording=replace(cut, events=events))]
        seen.append(run)
        trials -= len(counted)
    return seen


def ends_after(task: str, runs: Sequence[Run]) -> int:
    """The trials after which a look finds the score clear, or 0 if none does."""
    for trials in WITH_GOALS[task](0).looks.after:
        # These recordings hold no notes of earlier looks, so the p-value has no cost to allow for.
        model = train(first_trials(runs, trials), TrainingOptions(task=task))
        if is_beyond_doubt(model.info.scores):
            return trials
    return 0


def simulated_ending(task: str, skill: float, seed: int) -> int:
    return ends_after(task, simulated(WITH_GOALS[task](seed), skill, seed))


def grasp_ending(person: str, number: int) -> int:
    return ends_after("switch", [Run(cohort.as_self_paced(cohort.grasp_runs(person)[number]))])


def auc_of_last_run(session: str, pictures: int) -> float:
    *earlier, last = muse_sessions()[session]
    model = train(first_trials(earlier, pictures), TrainingOptions(task="spot"))
    return 100 * retested(model, [last]).info.scores.score


def endings() -> None:
    """Print how often and how early each would end, and what that costs spot on a later run."""

    def row(task: str, who: str, cases: dict[str, Callable[[], int]]) -> dict[str, int]:
        ends = {case: kept(f"ending {task} {who} {case}", work) for case, work in cases.items()}
        early = [trials for trials in ends.values() if trials]
        when = ", ".join(f"{at} ({early.count(at)}×)" for at in sorted(set(early)))
        line(task, who, f"{len(early)} of {len(ends)}", when)
        return ends

    header("task", "players", "ended early", "after so many movements or pictures")
    muse = {name: partial(ends_after, "spot", runs) for name, runs in muse_sessions().items()}
    muse_ends = row("spot", "Muse", muse)
    grasps = product(cohort.GRASPERS, range(4))
    row("switch", "grasp", {f"{name} {n}": partial(grasp_ending, name, n) for name, n in grasps})
    skills = {0: UNSKILLED_ENDINGS, DEFAULT_SKILL: SKILLED_ENDINGS}
    for task, (skill, tries) in product(WITH_GOALS, skills.items()):
        cases = {str(n): partial(simulated_ending, task, skill, n) for n in range(tries)}
        row(task, f"simulated at skill {skill:g}", cases)

    header("AUC on the session's last run", "trained until the early end", "on all other runs")
    for name in (name for name, pictures in muse_ends.items() if pictures):
        line(name, auc_of_last_run(name, muse_ends[name]), auc_of_last_run(name, sys.maxsize))


def main() -> None:
    if sys.argv[1:] == ["endings"]:
        endings()
        return
    header("called usable", "simulated at skill 0", "real runs, labels shuffled")
    for task in sys.argv[1:] or ("steer", "switch", "spot", "glance"):
        line(task, count(unskilled, task, SIMULATIONS), count(shuffled, task, SHUFFLES))


if __name__ == "__main__":
    main()
