"""Roll, played by puppets of real people: `python benchmarks/rolling.py [PART ...]`.

The parts are tested, lenders, luck and bridges, and the recordings are in MUBALL_DATA/cohort.
Every game is the real one under the autopilot, through the live decoder, as `play --fast` runs it.
A model learns from two of a person's runs, and their puppet plays the trials of the third.
"""

import argparse
import os
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from acquisition.channels import Layout
from acquisition.clocks import ManualClock
from acquisition.files.reading import read_recording
from acquisition.labels import REST
from acquisition.recording import Recording
from acquisition.sources.puppet import PuppetSource
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.flows.play.match import PlayOptions
from app.flows.play.stepping import SteppedMatch, SteppedPilot
from app.library.history import RollResult
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.decoding.decoder import Decoder
from classifiers.model import Model
from classifiers.model_file import load_model, save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from game.control import Control
from game.rules.roll.courses import COURSES
from game.rules.roll.game import Roll
from game.rules.roll.racer import TICK_S, Racer
from game.rules.roll.sections import Bridge
from game.rules.roll.steering import Thought, steering_for
from game.rules.roll.track import Track
from game.rules.rounds import STEP_S, Setup

DATA = Path(os.environ.get("MUBALL_DATA", Path(__file__).parents[2] / "shared" / "data"))
CYTON_MOTOR = ("C3", "C4", "Cz", "FC3", "FC4", "CP3", "CP4", "CPz")
LABELS = {"T0": REST, "T1": "left", "T2": "right"}
RUNS = (4, 8, 12)
TESTED_EVERY = 4
ENDLESS_S = 240.0
COURSE = "starlight"  # twelve forks
LUCK_GAMES = 300
IDLE_S = 600.0


def people(tested: bool) -> list[str]:
    """Every fourth person is for testing only. The others lend their signal for tuning."""
    everyone = sorted({path.name[:4] for path in (DATA / "cohort" / "physionet").glob("*.edf")})
    kept_apart = everyone[::TESTED_EVERY]
    return kept_apart if tested else [each for each in everyone if each not in kept_apart]


def run_of(person: str, number: int) -> Recording:
    recording = read_recording(DATA / "cohort" / "physionet" / f"{person}R{number:02}.edf")
    signal = recording.signal[recording.layout.rows(CYTON_MOTOR)]
    return replace(recording, signal=signal, layout=Layout(CYTON_MOTOR, recording.layout.rate))


def cached_model(path: Path, runs: Iterator[Run]) -> Model:
    if not path.exists():
        save_model(train(list(runs), TrainingOptions()), path)
    return load_model(path)


def model_without(person: str, unseen: int, cache: Path) -> Model:
    runs = (Run(run_of(person, number), LABELS) for number in RUNS if number != unseen)
    return cached_model(cache / f"{person}-{unseen}.muball", runs)


def played(model: Model, source: Source, clock: ManualClock, course: str, seed: int) -> RollResult:
    options = PlayOptions(game="roll", course=course, autopilot=True, seed=seed, is_rehearsed=False)
    match = SteppedMatch(SteppedPilot(model, source, clock), options, clock)
    while not match.over and (course or clock() < ENDLESS_S):
        match.advance()
    return match.stop()


def puppet_game(
    model: Model, run: Recording, labels: Mapping[str, str], course: str, seed: int
) -> RollResult:
    clock = ManualClock()
    return played(model, PuppetSource([run], labels, seed, clock), clock, course, seed)


def swapped(one: str, other: str) -> dict[str, str]:
    return {code: {one: other, other: one}.get(name, name) for code, name in LABELS.items()}


def as_intended(games: list[RollResult]) -> float:
    return float(np.mean([game.choices_as_intended / game.choices for game in games]))


def cohort(tested: bool, cache: Path) -> dict[str, str]:
    """Each tested person plays each of their runs. A lender plays one, since they are many."""
    games: dict[str, list[RollResult]] = {"endless": [], "course": [], "pair": [], "hands": []}
    for number, person in enumerate(people(tested)):
        for unseen in RUNS if tested else [RUNS[number % len(RUNS)]]:
            model, run = model_without(person, unseen, cache), run_of(person, unseen)
            seed = 100 * number + unseen
            games["endless"].append(game := puppet_game(model, run, LABELS, "", seed))
            if unseen == RUNS[number % len(RUNS)]:
                games["course"].append(puppet_game(model, run, LABELS, COURSE, seed))
            if tested and unseen == RUNS[number % len(RUNS)]:
                games["pair"].append(puppet_game(model, run, swapped(*game.pair), "", seed))
                games["hands"].append(puppet_game(model, run, swapped("left", "right"), "", seed))
    endless = games["endless"]
    shares = [game.choices_as_intended / game.choices for game in endless]
    pace_s = sum(game.seconds for game in endless) / sum(game.choices for game in endless)
    figures = {
        "games of four minutes": str(len(endless)),
        "choices as intended": f"{as_intended(endless):.1%}",
        "the middle half of the games": "{:.0%} to {:.0%}".format(*np.percentile(shares, [25, 75])),
        "seconds to a choice, with jumps and bridges": f"{pace_s:.1f}",
        "steer by left against right": f"{np.mean([REST not in g.pair for g in endless]):.0%}",
        "beat luck in four minutes": f"{np.mean([game.beat_luck for game in endless]):.0%}",
        "beat luck on twelve forks": f"{np.mean([game.beat_luck for game in games['course']]):.0%}",
    }
    if tested:
        figures["as intended, the pair's labels swapped"] = f"{as_intended(games['pair']):.1%}"
        figures["as intended, left and right swapped"] = f"{as_intended(games['hands']):.1%}"
    return figures


def decoded(model: Model, source: Source, clock: ManualClock, seconds: float) -> list[Control]:
    """What a game would be told, ten times a second, of a source that keeps its intent."""
    decoder = Decoder(model, source.open())
    clock.advance(seconds)
    decisions = decoder.push(source.read().signal)
    return [Control(probabilities={} if each.held else each.probabilities) for each in decisions]


def luck(cache: Path) -> dict[str, str]:
    """At skill 0 no intent reaches the signal, so one long signal can serve for many games."""
    figures, path, courses = {}, cache / "skill-0.vhdr", list(COURSES)[:-1]
    if not path.exists():
        simulate_calibration(cued(seed=1), path, skill=0, seed=1)
    model = cached_model(cache / "skill-0.muball", iter([Run(read_recording(path))]))
    clock, random, results = ManualClock(), np.random.default_rng(0), []
    controls = decoded(model, SimulatorSource(0, 2, clock), clock, 3600)
    for number in range(LUCK_GAMES):
        course, confusion = courses[number % len(courses)], model.info.scores.confusion
        game = Roll(Setup(classes=model.info.classes, confusion=confusion, course=course))
        at = int(random.integers(len(controls)))
        while not game.racer.finished:
            game.hear(controls[(at := at + 1) % len(controls)])
            for _ in range(round(TICK_S / STEP_S)):
                game.step()
        results.append((game.luck.is_beaten, game.points / game.rounds))
    beaten, better = np.mean(results, axis=0)
    figures[f"beat luck, in {LUCK_GAMES} games on the twelve courses"] = f"{beaten:.1%}"
    return figures | {"took the better branch": f"{better:.1%}"}


def falls_and_minutes(model: Model, run: Recording, intent: str) -> tuple[int, int, float]:
    """Falls, crossings, and minutes on the narrow part, on a track of nothing but bridges."""
    clock = ManualClock()
    source = PuppetSource([run], {}, 0, clock)
    source.intend(intent)
    steering = steering_for(model.info.classes, model.info.scores.confusion)
    course = replace(COURSES["tightrope"], track=("bridge", "long bridge") * 100)
    racer, ticks, crossed = Racer(Track(course), steering), 0, set()
    for control in decoded(model, source, clock, IDLE_S):
        thought: Thought = steering.thought(control.probabilities)
        racer.tick(thought)
        if isinstance(racer.section, Bridge) and racer.wobble and not racer.falling_s:
            ticks += 1
            crossed.add(racer.section)
    return racer.falls, len(crossed), ticks * TICK_S / 60


def bridges(cache: Path) -> dict[str, str]:
    """Each of grasp's people trains on their first run, and their puppet idles through the rest."""
    folder, idle = DATA / "cohort" / "grasp", []
    for first in sorted(folder.glob("*_run1.edf")):
        model = cached_model(cache / f"{first.stem}.muball", iter([Run(read_recording(first))]))
        later = [path for path in sorted(folder.glob(f"{first.name[:3]}_*.edf")) if path != first]
        runs = [falls_and_minutes(model, read_recording(path), REST) for path in later]
        idle.append(np.sum(runs, axis=0))
    falls, crossings, minutes = np.transpose(idle)
    return {
        "falls a minute on the narrow part": f"{falls.sum() / minutes.sum():.2f}",
        "the same, person by person": ", ".join(f"{each:.1f}" for each in falls / minutes),
        "crossings that end in a fall": f"{falls.sum() / crossings.sum():.1%}",
    }


def main() -> None:
    parts = {
        "tested": lambda cache: cohort(True, cache),
        "lenders": lambda cache: cohort(False, cache),
        "luck": luck,
        "bridges": bridges,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts), metavar="PART")
    parser.add_argument("--cache", type=Path, help="keep the trained models in this folder")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in options.parts:
            print(f"\n| {name} | |\n|---|---|")
            for title, figure in parts[name](options.cache or Path(folder)).items():
                print(f"| {title} | {figure} |", flush=True)


if __name__ == "__main__":
    main()
