"""How many taps the keypad gives for each command that its autopilot intends.

    python benchmarks/tapping.py [FOLDER_OF_PHYSIONET_RUNS]

A puppet's model learns from runs 4 and 8, and the puppet plays run 12.
"""

import sys
import tempfile
from collections import Counter
from itertools import groupby
from pathlib import Path

from acquisition.clocks import ManualClock
from acquisition.files.reading import read_recording
from acquisition.labels import REST
from acquisition.simulation.player import BEGINNER_SKILL, DEFAULT_SKILL
from acquisition.sources.puppet import PuppetSource
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.flows.calibrate import DEMO_PROTOCOLS
from app.flows.play.headless import fast_connection
from app.flows.play.keys.tally import presses_sentence
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import owning_pilot
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.model import Model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from game.catalogue import KEYPAD
from game.control import Control
from game.rules.buttons import Binding, Buttons

LABELS = {"T0": "rest", "T1": "left", "T2": "right"}
SECONDS, SEEDS, PEOPLE = 240, 3, 3
SKILLS = {"beginner": BEGINNER_SKILL, "expert": DEFAULT_SKILL}
LATE_S = 2.0  # a press this soon after a command has ended is still that command's

Steps = list[tuple[float, str, Control]]


def played(model: Model, source: Source, clock: ManualClock) -> Steps:
    """The time, the intent and the control of each step."""
    pilot = owning_pilot(model, fast_connection(source, clock))
    match = Match(pilot, PlayOptions(game=KEYPAD, autopilot=True), clock, threaded=False)
    steps = []
    while match.game.seconds < SECONDS + LATE_S:
        match.advance(clock)
        steps.append((match.game.seconds, match.game.intent, match.game.control))
    match.stop()
    return steps


def simulated(skill: float, seed: int) -> Steps:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "cued.vhdr")
        simulate_calibration(cued(rounds=10, seed=seed), path, skill=skill, seed=seed)
        model = train([Run(read_recording(path))], TrainingOptions())
    clock = ManualClock()
    return played(model, SimulatorSource(skill, seed + 100, clock), clock)


def puppet(folder: Path, person: str) -> Steps:
    *taught, last = (read_recording(folder / f"{person}R{run:02}.edf") for run in (4, 8, 12))
    model = train([Run(each, LABELS) for each in taught], TrainingOptions())
    clock = ManualClock()
    return played(model, PuppetSource([last], LABELS, 1, clock), clock)


def tally(games: list[Steps], is_tap: bool) -> str:
    """Presses of the right key for each intended command, and stray presses a minute."""
    counts: list[int] = []
    strays = 0
    for steps in games:
        buttons = Buttons({name: Binding(name, is_tap) for name in ("left", "right")})
        presses = []
        for now, _, control in steps:
            before = {name: button.presses for name, button in buttons.items()}
            buttons.follow(control, now)
            presses += [(now, name) for name in buttons if buttons[name].presses > before[name]]
        strays += len(presses)
        for intent, run in groupby(steps, key=lambda step: step[1]):
            times = [now for now, _, _ in run]
            if intent != REST:
                span = [name for now, name in presses if times[0] <= now <= times[-1] + LATE_S]
                counts.append(span.count(intent))
                strays -= counts[-1]
    kinds = Counter(min(2, count) for count in counts)
    shares = "/".join(f"{kinds[kind] / len(counts):.0%}" for kind in range(3))
    return (
        f"{len(counts)} commands, {sum(counts) / len(counts):.2f} presses each, at most "
        f"{max(counts)}; none/one/more {shares}; "
        f"{60 * strays / (SECONDS * len(games)):.1f} strays a minute"
    )


def spotting(skill: float, seconds: float, attends: bool) -> str:
    """The presses of a simulated player who counts each picture in turn, or none."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "pictures.vhdr")
        simulate_calibration(DEMO_PROTOCOLS["spot"](1), path, skill=skill, seed=1)
        model = train([Run(read_recording(path))], TrainingOptions(task="spot"))
    clock = ManualClock()
    pilot = owning_pilot(model, fast_connection(SimulatorSource(skill, 2, clock), clock))
    match = Match(pilot, PlayOptions(game=KEYPAD, autopilot=attends, seed=1), clock, threaded=False)
    while match.game.seconds < seconds:
        match.advance(clock)
    return presses_sentence(match.stop())


def players(folder: Path | None) -> dict[str, list[Steps]]:
    groups = {
        name: [simulated(skill, seed) for seed in range(SEEDS)] for name, skill in SKILLS.items()
    }
    if folder:
        people = [path.name[:4] for path in sorted(folder.glob("S*R12.edf"))[:PEOPLE]]
        groups[f"{len(people)} puppets"] = [puppet(folder, person) for person in people]
    return groups


if __name__ == "__main__":
    for name, games in players(Path(sys.argv[1]) if sys.argv[1:] else None).items():
        print(f"{name}, hold: {tally(games, is_tap=False)}")
        print(f"{name}, tap:  {tally(games, is_tap=True)}")
    for name, skill in SKILLS.items():
        print(f"{name}, spot: {spotting(skill, 600, attends=True)}")
        print(f"{name}, spot with no attention: {spotting(skill, 1800, attends=False)}")
