"""Roll, played by puppets of real people: `python benchmarks/rolling.py [PART ...]`.

`main` lists the parts. The games are the real ones under the autopilot, through the live decoder,
as `play --fast` runs them. A puppet plays only trials that its model did not learn from.
"""

import argparse
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import count, product
from pathlib import Path

import cohort
import numpy as np
from real_eeg import fingerprint
from threadpoolctl import threadpool_limits

from acquisition.clocks import ManualClock
from acquisition.files.reading import read_recording
from acquisition.labels import REST, LabelMap
from acquisition.recording import Recording
from acquisition.simulation.player import BEGINNER_SKILL
from acquisition.sources.puppet import PuppetSource
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.flows.play.headless import fast_connection
from app.flows.play.learning import LearningPlan
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import BrainPilot
from app.library.history import RollResult
from calibration.cued import cued, resting
from calibration.fast_forward import simulate_calibration
from classifiers.decoding.decoder import Decoder
from classifiers.model import Model
from classifiers.model_file import load_model, save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.retesting import retested
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from game.rules.roll.courses import COURSES, PRACTICE
from game.rules.roll.leagues import LEAGUES
from game.rules.roll.luck import luck_of
from game.rules.roll.questions import TICK_S
from game.rules.roll.racer import Racer
from game.rules.roll.shop import ITEMS
from game.rules.roll.steering import Steering, steering_for
from game.rules.roll.thoughts import Thought, ThoughtReader
from game.rules.roll.track import Track

ENDLESS_S = 180.0
COURSE = "starlight"
LEARNING_S = 240.0
LUCK_GAMES, LEARNING_LUCK_GAMES, TIMED_SEEDS = 540, 40, 2
HELD_S = 400.0  # of one intent, on bridges

RACES = [course for course in COURSES.values() if course.has_stars]

Figures = dict[str, str]


def cached_model(path: Path, runs: Sequence[Recording], task: str = "steer") -> Model:
    if not path.exists():
        save_model(train([Run(run) for run in runs], TrainingOptions(task=task)), path)
    return load_model(path)


def played(
    model: Model,
    source_on: Callable[[ManualClock], Source],
    seed: int,
    course: str = "",
    learn_to: Path | None = None,
) -> RollResult:
    """A whole course, or three minutes of the endless one, or four of learning."""
    clock, seconds = ManualClock(), LEARNING_S if learn_to else np.inf if course else ENDLESS_S
    options = PlayOptions(game="roll", course=course, autopilot=True, seed=seed, is_rehearsed=False)
    if learn_to:
        options = replace(options, course=PRACTICE, learning=LearningPlan(out=learn_to))
    pilot = BrainPilot(model, fast_connection(source_on(clock), clock))
    match = Match(pilot, options, clock, threaded=False)
    while not match.over and clock() < seconds:
        match.advance(clock)
    return match.stop()


def puppet_game(
    model: Model,
    runs: Sequence[Recording],
    seed: int,
    course: str = "",
    labels: LabelMap | None = None,
) -> RollResult:
    return played(model, partial(PuppetSource, runs, labels, seed), seed, course)


def as_intended(games: Sequence[RollResult]) -> str:
    return f"{np.mean([game.choices_as_intended / game.choices for game in games]):.1%}"


def pace(games: Sequence[RollResult]) -> str:
    return f"{sum(game.seconds for game in games) / sum(game.choices for game in games):.1f} s"


def active(games: Sequence[RollResult]) -> str:
    return f"{np.mean([game.active_share for game in games]):.2f}"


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
    leagues = Counter(each.league for each in endless)
    figures = {
        "choices as intended": as_intended(endless),
        "the middle half of the games": f"{low:.0%} to {high:.0%}",
        "time for a choice, with jumps and bridges": pace(endless),
        "share of the time in which the signal has a say": active(endless),
        "leagues": ", ".join(f"{name} {leagues[name]}" for name in LEAGUES),
        "games steered by left against right": share([REST not in each.pair for each in endless]),
        "games of three minutes that beat luck": share([each.beat_luck for each in endless]),
        "on one course: people who beat luck": share([each.beat_luck for each in games["course"]]),
        "on one course: people who earn the star for gems": share(
            [each.gems >= each.gems_for_a_star for each in games["course"]]
        ),
    }
    if is_tested:
        figures["as intended, with the pair's labels swapped"] = as_intended(games["pair"])
        figures["as intended, with left and right swapped"] = as_intended(games["hands"])
    return figures


def learning(cache: Path) -> Figures:
    """From the starter, each person's puppet plays two runs, and the third is the test, in turn."""
    scores, swaps = [], []
    for number, person in enumerate(cohort.TESTED):
        runs = cohort.physionet_runs(person, cohort.HEADSETS["cyton-motor"])
        for seed, unseen in enumerate(runs, start=10 * number):
            taught, out = [run for run in runs if run is not unseen], cache / "learnt.muball"
            starter = train([], newcomer=cohort.half_minute_of_rest(taught[0]))
            game = played(starter, partial(PuppetSource, taught, None, seed), seed, learn_to=out)
            test = [Run(cohort.in_game_order(unseen, seed))]
            scores.append([retested(m, test).info.scores.score for m in (starter, load_model(out))])
            swaps.append(game.swaps)
    before, after = 100 * np.reshape(scores, (len(cohort.TESTED), -1, 2)).mean(axis=1).T
    error = np.std(after - before, ddof=1) / np.sqrt(len(before))
    return {
        "score on the unseen run, before and after": f"{before.mean():.1f}, {after.mean():.1f}",
        "gain, and its standard error over people": f"{np.mean(after - before):.1f} ± {error:.1f}",
        "people who gained": share((after > before).tolist()),
        "swaps in a game": f"{np.mean(swaps):.1f}",
    }


def simulated_model(cache: Path, skill: float, seed: int = 1) -> Model:
    path = cache / f"skill-{round(100 * skill)}-{seed}.vhdr"
    if not path.exists():
        simulate_calibration(cued(seed=seed), path, skill=skill, seed=seed)
    return cached_model(path.with_suffix(".muball"), [read_recording(path)])


def by_skill(cache: Path) -> Figures:
    """The mean score of three seeds at each skill, with a model of that skill, and an expert's."""
    figures = {}
    for title, own, course in (
        ("endless, with a model of each skill", True, ""),
        ("endless, with one expert's model", False, ""),
        (f"{COURSE}, with a model of each skill", True, COURSE),
    ):
        scores = []
        for skill in (0, 0.3, 0.6, 0.9):
            model = simulated_model(cache, skill if own else 0.8)
            games = [
                played(model, partial(SimulatorSource, skill, s), s, course) for s in (2, 3, 4)
            ]
            scores.append(f"{np.mean([game.score for game in games]):.0f} ({active(games)})")
        figures[title] = ", ".join(scores)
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
    results = []
    for seed in (1, 2, 3):
        model, random = simulated_model(cache, 0, seed), np.random.default_rng(seed)
        steering, thoughts = thoughts_of(model, partial(SimulatorSource, 0, 10 + seed), REST, 1500)
        for number in range(LUCK_GAMES // 3):
            ticks = count(int(random.integers(len(thoughts))))
            racer = Racer(Track(RACES[number % len(RACES)], 1000 * seed + number), steering)
            results.append(stars_of(racer, (thoughts[tick % len(thoughts)] for tick in ticks))[1])
    return {"games at skill 0 that beat luck, on all the courses": share(results)}


def luck_while_learning(cache: Path) -> Figures:
    """Whole games, since here the model depends on the calls."""
    simulate_calibration(resting(), cache / "rest.vhdr", skill=0, seed=1)
    starter, out = train([], newcomer=read_recording(cache / "rest.vhdr")), cache / "luck.muball"
    games = [
        played(starter, partial(SimulatorSource, 0, seed), seed, learn_to=out)
        for seed in range(2, 2 + LEARNING_LUCK_GAMES)
    ]
    return {"games at skill 0 that beat luck, while learning": share([g.beat_luck for g in games])}


def stars_of(racer: Racer, thoughts: Iterator[Thought]) -> tuple[bool, bool]:
    """Race to the finish. Whether that earns the star for gems, and the one for beating luck."""
    used = []
    while not racer.finished:
        used.append(next(thoughts))
        racer.tick(used[-1])
    return racer.gems >= racer.track.gems_for_a_star, luck_of(racer, used).is_beaten


def timed(cache: Path) -> Figures:
    """Keys that are held for good, or in turn for so many seconds each, in every league."""
    figures = {}
    for keys, seconds in (
        ("L", 1),
        ("R", 1),
        ("LR", 2),
        ("LR", 5),
        ("LR", 9),
        ("L-R-", 3),
        ("LRR", 7),
    ):
        second_stars = []
        for seed, (league, course, _) in enumerate(
            product(LEAGUES.values(), RACES, range(TIMED_SEEDS))
        ):
            steering = steering_for(cohort.CLASSES, league=league)
            reader, names = ThoughtReader(steering), {"L": "left", "R": "right", "-": REST}
            held = (keys[int(tick * TICK_S / seconds) % len(keys)] for tick in count())
            thoughts = (reader.read({names[key]: 1.0}) for key in held)
            second_stars.append(any(stars_of(Racer(Track(course, seed), steering), thoughts)))
        figures[f"two stars or more with {keys}, {seconds} s each"] = share(second_stars)
    return figures


def novelty(cache: Path) -> Figures:
    """A simulated beginner plays each course once, with no calls, lessons or menus."""
    model, source_on = (
        simulated_model(cache, BEGINNER_SKILL),
        partial(SimulatorSource, BEGINNER_SKILL),
    )
    games = [played(model, partial(source_on, n), n, course.name) for n, course in enumerate(RACES)]
    taught = max(number for number, course in enumerate(RACES) if course.teaches)
    return {
        "minutes of racing, for all the courses": f"{sum(g.seconds for g in games) / 60:.0f}",
        "minutes until the last new mechanic": f"{sum(g.seconds for g in games[:taught]) / 60:.0f}",
        "choices as intended": as_intended(games),
        "gems won, and the price of the whole shop": (
            f"{sum(game.gems for game in games)}, {sum(item.price for item in ITEMS.values())}"
        ),
    }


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
        "learning": learning,
        "skill": by_skill,
        "luck": luck,
        "learning-luck": luck_while_learning,
        "timed": timed,
        "novelty": novelty,
        "bridges": bridges,
        "others": others,
    }
    print_parts(parts, __doc__)


def print_parts(parts: Mapping[str, Callable[[Path], Figures]], description: str) -> None:
    """A table for each part that the command line names, or for all of them."""
    parser = argparse.ArgumentParser(description=description)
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
