"""Roll, played by puppets of real people: `python benchmarks/rolling.py [PART ...]`.

The parts are tested, lenders, luck, bridges and others. The games are the real ones under the
autopilot, through the live decoder, as `play --fast` runs them. A puppet plays only trials that its
model did not learn from.
"""

import argparse
import tempfile
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import cohort
import numpy as np
from real_eeg import fingerprint
from threadpoolctl import threadpool_limits

from acquisition.clocks import ManualClock
from acquisition.files.reading import read_recording
from acquisition.labels import REST, LabelMap
from acquisition.recording import Recording
from acquisition.sources.puppet import PuppetSource
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.flows.play.headless import fast_connection
from app.flows.play.match import Match, PlayOptions
from app.flows.play.pilots import BrainPilot
from app.library.history import RollResult
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.decoding.decoder import Decoder
from classifiers.model import Model
from classifiers.model_file import load_model, save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from game.rules.roll.courses import COURSES
from game.rules.roll.luck import luck_of
from game.rules.roll.racer import TICK_S, Racer
from game.rules.roll.steering import Steering, steering_for
from game.rules.roll.thoughts import Thought, ThoughtReader
from game.rules.roll.track import Track

ENDLESS_S = 180.0
COURSE = "starlight"  # twelve forks
LUCK_GAMES = 600
HELD_S = 400.0  # of one intent, on bridges

Figures = dict[str, str]


def cached_model(path: Path, runs: Sequence[Recording], task: str = "steer") -> Model:
    if not path.exists():
        save_model(train([Run(run) for run in runs], TrainingOptions(task=task)), path)
    return load_model(path)


def puppet_game(
    model: Model,
    runs: Sequence[Recording],
    seed: int,
    course: str = "",
    labels: LabelMap | None = None,
) -> RollResult:
    clock = ManualClock()
    options = PlayOptions(game="roll", course=course, autopilot=True, seed=seed, is_rehearsed=False)
    pilot = BrainPilot(model, fast_connection(PuppetSource(runs, labels, seed, clock), clock))
    match = Match(pilot, options, clock, threaded=False)
    while not match.over and (course or clock() < ENDLESS_S):
        match.advance(clock)
    return match.stop()


def as_intended(games: Sequence[RollResult]) -> str:
    return f"{np.mean([game.choices_as_intended / game.choices for game in games]):.1%}"


def pace(games: Sequence[RollResult]) -> str:
    return f"{sum(game.seconds for game in games) / sum(game.choices for game in games):.1f} s"


def share(truths: Sequence[bool]) -> str:
    return f"{truths.count(True)} of {len(truths)}"


def physionet(people: Sequence[str], cache: Path) -> Figures:
    """The tested people play each of their three runs in turn. The many lenders play one."""
    games, is_tested = defaultdict(list), people is cohort.TESTED
    for number, person in enumerate(people):
        runs = cohort.physionet_runs(person, cohort.HEADSETS["cyton-motor"])
        own_turn = runs[number % len(runs)]
        for seed, unseen in enumerate(runs if is_tested else [own_turn], start=10 * number):
            others = [run for run in runs if run is not unseen]
            model = cached_model(cache / f"{unseen.name}.muball", others)
            play = partial(puppet_game, model, [unseen], seed)
            games["endless"].append(game := play())
            if unseen is own_turn:
                games["course"].append(play(COURSE))
            if unseen is own_turn and is_tested:
                games["pair"].append(play(labels=dict([game.pair, game.pair[::-1]])))
                games["hands"].append(play(labels={"left": "right", "right": "left"}))
    endless = games["endless"]
    low, high = np.percentile(
        [each.choices_as_intended / each.choices for each in endless], [25, 75]
    )
    figures = {
        "choices as intended": as_intended(endless),
        "the middle half of the games": f"{low:.0%} to {high:.0%}",
        "time for a choice, with jumps and bridges": pace(endless),
        "games steered by left against right": share([REST not in each.pair for each in endless]),
        "games of three minutes that beat luck": share([each.beat_luck for each in endless]),
        "people who beat luck on twelve forks": share([each.beat_luck for each in games["course"]]),
    }
    if is_tested:
        figures["as intended, with the pair's labels swapped"] = as_intended(games["pair"])
        figures["as intended, with left and right swapped"] = as_intended(games["hands"])
    return figures


def thoughts_of(
    model: Model, source_on: Callable[[ManualClock], Source], intent: str, seconds: float
) -> tuple[Steering, list[Thought]]:
    """What Roll makes of a source that keeps one intent, ten times a second."""
    steering = steering_for(model.info.classes, model.info.scores.confusion)
    clock = ManualClock()
    source = source_on(clock)
    decoder, decisions = Decoder(model, source.open()), []
    source.intend(intent)
    while clock() < seconds:
        clock.advance(20)
        decisions += decoder.push(source.read().signal)
    reader = ThoughtReader(steering)
    return steering, [reader.read({} if d.held else d.probabilities) for d in decisions]


def luck(cache: Path) -> Figures:
    """At skill 0 no intent reaches the signal, so stretches of one signal can serve every game."""
    races, results = [course for course in COURSES.values() if not course.is_endless], []
    for seed in (1, 2, 3):
        path, random = cache / f"skill-0-{seed}.vhdr", np.random.default_rng(seed)
        if not path.exists():
            simulate_calibration(cued(seed=seed), path, skill=0, seed=seed)
        model = cached_model(path.with_suffix(".muball"), [read_recording(path)])
        steering, thoughts = thoughts_of(model, partial(SimulatorSource, 0, 10 + seed), REST, 1500)
        for number in range(LUCK_GAMES // 3):
            racer, used = Racer(Track(races[number % len(races)]), steering), []
            first = int(random.integers(len(thoughts)))
            while not racer.finished:
                used.append(thoughts[(first + len(used)) % len(thoughts)])
                racer.tick(used[-1])
            results.append(luck_of(racer, used).is_beaten)
    return {"games at skill 0 that beat luck, on the twelve courses": share(results)}


def on_bridges(steering: Steering, thoughts: Sequence[Thought]) -> tuple[int, int, float]:
    """Falls, crossings, and minutes on the narrow part, on a track of nothing but bridges."""
    course = replace(COURSES["tightrope"], track=("bridge", "long bridge") * 100)
    racer, minutes, crossed = Racer(Track(course), steering), 0.0, set()
    for thought in thoughts:
        racer.tick(thought)
        if racer.is_balancing:
            minutes += TICK_S / 60
            crossed.add(racer.section)
    return racer.falls, len(crossed), minutes


def bridges(cache: Path) -> Figures:
    """Each grasper trains on their first run, and their puppet idles through the other three."""
    counts = []
    for person in cohort.GRASPERS:
        first, *later = cohort.grasp_runs(person)
        model = cached_model(cache / f"{first.name}.muball", [first])
        puppet_on = partial(PuppetSource, later, None, 0)
        counts.append(on_bridges(*thoughts_of(model, puppet_on, REST, HELD_S)))
    falls, crossings, minutes = np.transpose(counts)
    return {
        "idle: falls a minute on the narrow part": f"{falls.sum() / minutes.sum():.2f}",
        "the same, person by person": ", ".join(f"{each:.1f}" for each in falls / minutes),
        "idle: crossings that end in a fall": f"{falls.sum():.0f} of {crossings.sum():.0f}",
    }


def others(cache: Path) -> Figures:
    """One movement and the switch, for the graspers."""
    figures = {}
    for task, suffix in (("steer", ""), ("switch", "-switch")):
        games = []
        for seed, person in enumerate(cohort.GRASPERS):
            first, *later = cohort.grasp_runs(person)
            lessons = [cohort.as_self_paced(first) if suffix else first]
            model = cached_model(cache / f"{first.name}{suffix}.muball", lessons, task)
            games.append(puppet_game(model, later, seed))
        figures[f"{task}: choices as intended"] = f"{as_intended(games)}, one in {pace(games)}"
    return figures


def main() -> None:
    parts = {
        "tested": partial(physionet, cohort.TESTED),
        "lenders": partial(physionet, cohort.LENDERS),
        "luck": luck,
        "bridges": bridges,
        "others": others,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts), metavar="PART")
    parser.add_argument("--cache", type=Path, help="keep the trained models in this folder")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, threadpool_limits(1):
        cache = Path(options.cache or folder, fingerprint())
        cache.mkdir(parents=True, exist_ok=True)
        for name in options.parts:
            print(f"\n| {name} | |\n|---|---|")
            for title, figure in parts[name](cache).items():
                print(f"| {title} | {figure} |", flush=True)


if __name__ == "__main__":
    main()
