"""Glance on real people: its methods, its settings, what must not pass for a light. Resumable.

`$MUBALL_DATA/cohort/leds` and `monitor` hold each person's sittings, named like P01_run1.edf. A
model learns from the first and decodes the others, whose trials are dealt anew: as recorded, rest
comes all at once, or every other time. Name some of the `TABLES` to get only those.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import product
from unittest.mock import patch

import cohort
import numpy as np
from real_eeg import DATA, header, kept, line, print_tables
from rolling import ENDLESS_S, puppet_game
from scipy.signal import butter, sosfilt
from sklearn.metrics import balanced_accuracy_score

from acquisition.arrays import BoolArray, FloatArray
from acquisition.clocks import ManualClock
from acquisition.files.reading import read_recording
from acquisition.labels import REST, class_cues, in_class_order
from acquisition.lights import USUAL_HZ, frequencies_of, lights_among
from acquisition.recording import Event, Recording
from acquisition.sources.puppet import PuppetSource
from app.flows.play.headless import fast_connection
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import BrainPilot
from calibration.glance.protocol import DEFAULT_ROUNDS, LOOKING_S, TRYING_S
from calibration.glance.spectrum import answer_to, spectra_by_class
from classifiers.methods import METHODS
from classifiers.model import Model, Smoother
from classifiers.tasks import GLANCE, TASKS
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from classifiers.verdict import FAIR_GAIN
from game.rules.roll.leagues import LEAGUES
from game.rules.roll.questions import WhichBranch
from game.rules.roll.sections import Fork

GROUPS = ("leds", "monitor")
AUTO = TrainingOptions(task=GLANCE)
# The detector's caution and its lowest bar, and the seconds of smoothing, where 0.1 is none.
SETTINGS = list(product((1.75, 2.0, 2.25), (0.5, 0.75, 1.0), (0.1, 0.2)))
MOST_AT_REST = 11.0  # percent of the rest of `leds` in which a setting may command something

_DEALS = 3
_JUDGED_EVERY_S = 0.25

Figures = dict[str, float]


def people(group: str) -> list[str]:
    if not (found := sorted((DATA / "cohort" / group).glob("*_run1.edf"))):
        raise SystemExit(f"There is no cohort/{group}; set MUBALL_DATA as docs/results.md says.")
    return [path.name.partition("_")[0] for path in found]


@cache
def sittings(group: str, person: str) -> list[Recording]:
    """Without everything under 3 Hz, so that trials can be spliced without a step."""
    runs = []
    for path in sorted((DATA / "cohort" / group).glob(f"{person}_run*.edf")):
        run = read_recording(path)
        high_pass = butter(2, 3, "highpass", fs=run.layout.rate, output="sos")
        signal = sosfilt(high_pass, run.signal - run.signal[:, :1])
        cues = tuple(class_cues(run.events, {}, run.layout.rate))
        runs.append(replace(run, signal=signal, events=cues))
    return runs


def dealt(run: Recording, seed: int) -> Recording:
    return cohort.in_game_order(run, seed, in_class_order(cue.label for cue in run.events))


def figures(model: Model, runs: Sequence[Recording]) -> Figures:
    """Balanced accuracy from 2 s after each cue, and the share of rest that commands something."""
    asked, decided = [], []
    for run in runs:
        commands, rate = cohort.decode(model, run), run.layout.rate
        for cue in run.events:
            start = cue.sample / rate + TASKS[GLANCE].judged_from_s
            times = np.arange(start, cue.stop / rate, _JUDGED_EVERY_S)
            asked += [cue.label] * len(times)
            decided += cohort.commands_at(commands, times).tolist()
    at_rest = [answer != REST for name, answer in zip(asked, decided, strict=True) if name == REST]
    score = balanced_accuracy_score(asked, decided) if len(set(asked)) > 1 else np.nan
    return {"score": 100 * float(score), "at_rest": 100 * float(np.mean(at_rest))}


def later_sittings(group: str, person: str) -> list[Recording]:
    return [dealt(run, seed) for run in sittings(group, person)[1:] for seed in range(_DEALS)]


def from_rest(rest: Recording, frequencies: Sequence[float]) -> Model:
    return train([], replace(AUTO, frequencies=tuple(frequencies)), newcomer=rest)


def trained(group: str, person: str, options: TrainingOptions, seconds: float | None) -> Figures:
    """With 0 `seconds`, the model has only half a minute of rest."""
    first = sittings(group, person)[0]
    if seconds == 0:
        lights = frequencies_of(cue.label for cue in first.events)
        model = from_rest(cohort.half_minute_of_rest(first), lights)
        return figures(model, later_sittings(group, person))
    calibration = dealt(first, seed=99)
    model = train([Run(cohort.first_seconds(calibration, seconds or calibration.seconds))], options)
    said = {"said": 100 * model.info.scores.score, "usable": float(model.info.scores.usable)}
    return figures(model, later_sittings(group, person)) | said


def method_table() -> None:
    header("people", "decoder", "score", "range", "commands at rest", "`train` said", "usable")
    rows = {
        "`auto`": (AUTO, None),
        "`auto`, after 1 minute": (AUTO, 60),
        "`auto`, from 30 s of rest": (AUTO, 0),
        "`filter-bank-cca`": (replace(AUTO, method="filter-bank-cca"), None),
        "`cca`": (replace(AUTO, method="cca"), None),
    }
    for group, (title, how) in product(GROUPS, rows.items()):
        found = [
            kept(f"glance {group} {person} {title}", partial(trained, group, person, *how))
            for person in people(group)
        ]
        each = {name: np.array([own[name] for own in found]) for name in found[0]}
        span = f"{each['score'].min():.0f}–{each['score'].max():.0f}"
        said = (
            [f"{each['said'].mean():.1f}", f"{each['usable'].sum():.0f}"] if "said" in each else []
        )
        line(
            group,
            title,
            f"{each['score'].mean():.1f}",
            span,
            f"{each['at_rest'].mean():.1f}",
            *said,
        )


def with_setting(group: str, person: str, caution: float, bar: float, smooth_s: float) -> Figures:
    method = replace(METHODS[GLANCE]["auto"], smoother=Smoother("fading-mean", smooth_s))
    options = replace(AUTO, settings={"caution": caution, "lowest_bar": bar})
    with patch.dict(METHODS[GLANCE], auto=method):
        model = cohort.unscored_model([dealt(sittings(group, person)[0], seed=99)], options)
    return figures(model, later_sittings(group, person))


def setting_table() -> None:
    """Each person gets the setting that is best for the other 14, of the quiet enough ones."""
    everyone = [(group, person) for group in GROUPS for person in people(group)]
    found = [
        [kept(f"glance {who} {each}", partial(with_setting, *who, *each)) for each in SETTINGS]
        for who in everyone
    ]
    scores, at_rest = (np.array([[f[k] for f in own] for own in found]) for k in found[0][0])
    groups = np.array([group for group, _ in everyone])

    def best_for(others: BoolArray) -> int:
        is_quiet = at_rest[others & (groups == "leds")].mean(axis=0) <= MOST_AT_REST
        return int(np.argmax(np.where(is_quiet, scores[others].mean(axis=0), -1)))

    rows = np.arange(len(everyone))
    chosen = np.array([best_for(rows != row) for row in rows])
    header("people", "score", "commands at rest", "settings chosen")
    for group in GROUPS:
        own = rows[groups == group]
        means = (f"{each[own, chosen[own]].mean():.1f}" for each in (scores, at_rest))
        line(group, *means, " ".join(str(SETTINGS[at]) for at in chosen[own]))
    print(f"Best for everyone: {SETTINGS[best_for(rows >= 0)]}")


def _with_hum(signal: FloatArray, rate: float, random: np.random.Generator) -> FloatArray:
    phase = 2 * np.pi * 50 * np.arange(signal.shape[1]) / rate
    return signal + random.uniform(20, 100, (len(signal), 1)) * np.sin(phase)


def _with_blinks(signal: FloatArray, rate: float, random: np.random.Generator) -> FloatArray:
    """One every two seconds, and as large at the back as a reference near the eyes makes them."""
    since = np.arange(signal.shape[1]) / rate % 2
    return signal + random.uniform(60, 100, (len(signal), 1)) * np.exp(-(((since - 1) / 0.07) ** 2))


def _with_lost_packets(signal: FloatArray, rate: float, random: np.random.Generator) -> FloatArray:
    """About one packet of 50 ms a second."""
    packets = (np.arange(signal.shape[1]) / rate / 0.05).astype(int)
    return np.where((random.random(packets[-1] + 1) < 0.05)[packets], np.nan, signal)


def _with_pops(signal: FloatArray, rate: float, random: np.random.Generator) -> FloatArray:
    """Every two seconds or so, all electrodes jump at once, as when a cable is tugged."""
    jumps = random.normal(0, 100, signal.shape[1]) * (random.random(signal.shape[1]) < 0.5 / rate)
    return signal + random.normal(1, 0.3, (len(signal), 1)) * jumps.cumsum()


SPOILERS: dict[str, Callable[[FloatArray, float, np.random.Generator], FloatArray]] = {
    "nothing": lambda signal, rate, random: signal,
    "mains hum": _with_hum,
    "blinks": _with_blinks,
    "lost packets": _with_lost_packets,
    "a tugged cable": _with_pops,
}


def spoilt_rest(person: str, spoiler: str) -> float:
    first, second, *_ = sittings("leds", person)
    rest = cohort.spliced(second, cohort.trials_of(second, REST))
    signal = SPOILERS[spoiler](rest.signal, rest.layout.rate, np.random.default_rng(0))
    model = cohort.unscored_model([dealt(first, seed=99)], AUTO)
    return figures(model, [replace(rest, signal=signal)])["at_rest"]


def with_eyes(person: str, run: int, frequencies: Sequence[float]) -> float:
    """PhysioNet's runs 1 and 2 are a minute with open and with closed eyes. No light was shown."""
    opened, tested = (read_recording(DATA / "physionet" / f"{person}R0{n}.edf") for n in (1, run))
    model = from_rest(replace(cohort.first_seconds(opened, 30), events=()), frequencies)
    times, commands = cohort.decode(model, tested)
    return 100 * float(np.mean(commands[times > (30 if run == 1 else 0)] != REST))


def artefact_table() -> None:
    header("during rest", "commands something")
    for name in SPOILERS:
        shares = [kept(f"glance {p} {name}", partial(spoilt_rest, p, name)) for p in people("leds")]
        line(f"`leds`, with {name}", f"{np.mean(shares):.1f}")
    for lights, (run, eyes) in product((USUAL_HZ, (8.571, 10, 12)), ((1, "open"), (2, "closed"))):
        shares = [with_eyes(person, run, lights) for person in ("S001", "S002", "S003")]
        line(f"PhysioNet, {eyes} eyes, lights at {lights}", f"{np.mean(shares):.1f}")


def short_calibration(group: str, person: str, seed: int) -> Figures:
    """As in the window: a trial of each light picks three, and then come three short rounds.

    No person of `leds` has more than three lights, so there nothing is picked.
    """
    first = sittings(group, person)[0]
    trials, rate = dealt(first, seed), first.layout.rate
    lights = lights_among(cue.label for cue in trials.events)
    tried, later = trials.events[: len(lights) + 1], trials.events[len(lights) + 1 :]
    heard = replace(trials, events=tuple(replace(c, length=round(TRYING_S * rate)) for c in tried))
    spectra = spectra_by_class(heard)
    ranked = sorted(lights, key=lambda name: answer_to(name, spectra[name]), reverse=True)

    def with_lights(chosen: Sequence[str]) -> Figures:
        def only_chosen(cues: Sequence[Event]) -> list[Event]:
            return [cue for cue in cues if cue.label in (REST, *chosen)]

        cues = [replace(cue, length=round(LOOKING_S * rate)) for cue in only_chosen(later)]
        model = train([Run(cohort.spliced(trials, cues[: DEFAULT_ROUNDS * 4]))], AUTO)
        tests = [dealt(run, seed) for run in sittings(group, person)[1:]]
        found = figures(model, [cohort.spliced(run, only_chosen(run.events)) for run in tests])
        scores = model.info.scores
        works = scores.usable and scores.gain >= FAIR_GAIN
        return found | {"said": 100 * scores.score, "works": float(works)}

    blindly = np.random.default_rng(seed).permutation(lights)[:3].tolist()
    return with_lights(ranked[:3]) | {"blindly": with_lights(blindly)["score"]}


def calibration_table() -> None:
    header("person", "score", "with any three lights", "it said", "told that it works, of 5")
    for group in GROUPS:
        for person in people(group):
            work = partial(short_calibration, group, person)
            found = [kept(f"glance short {group} {person} {n}", partial(work, n)) for n in range(5)]
            means = (np.mean([own[name] for own in found]) for name in ("score", "blindly", "said"))
            line(f"{group} {person}", *means, f"{sum(own['works'] for own in found):.0f}")


def rolled(group: str, person: str) -> Figures:
    """Three games of Roll by a puppet of the later sittings, and one in which it only rests."""
    first, *later = sittings(group, person)
    model = train([Run(dealt(first, seed=99))], AUTO)
    games = [puppet_game(model, later, seed) for seed in (1, 2, 3)]
    choices = sum(game.choices for game in games)
    idle_s, clock = 0.0, ManualClock()
    pilot = BrainPilot(model, fast_connection(PuppetSource(later, None, 1, clock), clock))
    idle = Match(pilot, PlayOptions(game="roll", seed=1, is_rehearsed=False), clock, threaded=False)
    while clock() < ENDLESS_S:
        before = clock()
        idle.advance(clock)
        idle_s += clock() - before if isinstance(idle.game.racer.question, WhichBranch) else 0
    idle.stop()
    strays = [each for each in idle.game.racer.choices if isinstance(each.fork, Fork)]
    return {
        "right": 100 * sum(game.choices_as_intended for game in games) / choices,
        "seconds": sum(game.seconds for game in games) / choices,
        "active": float(np.mean([game.active_share for game in games])),
        "three_ways": float(LEAGUES[games[0].league].most_ways > 2),
        "beat_luck": len([game for game in games if game.beat_luck]),
        "stray": len(strays) / idle_s * 60,
    }


def roll_table() -> None:
    header(
        *("people", "choices as intended", "a choice every", "active share, %"),
        *("with three ways", "games that beat luck", "stray choices a minute at a fork"),
    )
    for group in GROUPS:
        found = [kept(f"glance roll {group} {p}", partial(rolled, group, p)) for p in people(group)]
        right, seconds, active, *counts, stray = np.array([list(own.values()) for own in found]).T
        counted = (f"{each.sum():.0f}" for each in counts)
        line(
            group,
            right.mean(),
            f"{seconds.mean():.2f}",
            100 * active.mean(),
            *counted,
            stray.mean(),
        )


TABLES = {
    "methods": method_table,
    "settings": setting_table,
    "artefacts": artefact_table,
    "calibration": calibration_table,
    "roll": roll_table,
}

if __name__ == "__main__":
    print_tables(TABLES)
