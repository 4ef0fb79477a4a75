"""Menus with no hands, and the jaw's pause: `python benchmarks/hands_free.py [PART ...]`.

Puppets of real people work the real menus through the live decoder, as `play --fast` runs them.
A puppet plays only trials that its model did not learn from.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import cohort
import numpy as np
from rolling import Figures, cached_model, print_parts, share

from acquisition.clocks import ManualClock
from acquisition.labels import REST
from acquisition.live.clench import ClenchWatch
from acquisition.live.stream import Stream
from acquisition.recording import Recording
from acquisition.simulation.artefacts import clenched_jaw
from acquisition.sources.puppet import PuppetSource
from acquisition.sources.source import Chunk
from app.flows.play.headless import fast_connection
from app.flows.play.itinerary import Itinerary
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import BrainPilot
from classifiers.model import Model
from game.rules.hands_free.run import PAUSE, HandsFree

PATIENCE_S = 300.0
TRIES, IDLE_TRIES = 10, 4

Player = tuple[Model, Sequence[Recording]]


def opened(player: Player, seed: int, options: PlayOptions) -> tuple[Match, ManualClock]:
    """A run that begins as the last one ends, so the decoder warms up on both kinds of signal."""
    (model, runs), clock = player, ManualClock()
    connection = fast_connection(PuppetSource(runs, None, seed, clock), clock)
    for name in 2 * (model.info.classes[-1], REST):
        connection.source.intend(name)
        clock.advance(5)
        connection.step()
    options = replace(options, game="roll", seed=seed, is_rehearsed=False)
    return Match(BrainPilot(model, connection), options, clock, threaded=False), clock


def at_the_menu(player: Player, seed: int, is_idle: bool) -> tuple[float, bool]:
    """The seconds until any course starts, or infinity, and whether it was the advised one."""
    match, clock = opened(player, seed, Itinerary().applied_to(PlayOptions(autopilot=not is_idle)))
    run, began = match.hands_free, clock()
    while run.menu and clock() - began < PATIENCE_S:
        match.advance(clock)
    match.close()
    return (np.inf if run.menu else clock() - began), not (run.menu or run.other_course)


def at_a_stop(player: Player, seed: int, wants_pause: bool) -> tuple[float, bool]:
    """The seconds that a stop by the road takes, and whether it ends in a pause."""
    match, clock = opened(player, seed, PlayOptions(autopilot=True, hands_free=HandsFree()))
    run = match.hands_free
    while not run.menu:
        match.advance(clock)
    stop, began = run.menu, clock()
    stop.aim = 1 if wants_pause else 0
    while run.menu is stop:
        match.advance(clock)
    match.close()
    return clock() - began, stop.chosen.name == PAUSE


def menus(players_in: Callable[[Path], Iterator[Player]], cache: Path) -> Figures:
    seconds, successes, wrong, idle, pauses, rides = [], [], [], [], [], []
    for number, player in enumerate(players_in(cache)):
        seeds = range(100 * number, 100 * number + TRIES)
        tries = [at_the_menu(player, seed, is_idle=False) for seed in seeds]
        seconds.append(np.median([each for each, _ in tries]))
        successes.append([is_right for _, is_right in tries].count(True))
        wrong += [each < np.inf and not is_right for each, is_right in tries]
        idle += [at_the_menu(player, seed, True)[0] < np.inf for seed in seeds[:IDLE_TRIES]]
        pauses.append(at_a_stop(player, seeds[0], wants_pause=True))
        rides.append(at_a_stop(player, seeds[1], wants_pause=False))
    quickest, typical = np.min(seconds), np.median(seconds)
    return {
        "tries of 10 that reach the next course in 5 minutes: the median person": (
            f"{np.median(successes):g}"
        ),
        "people with 9 or more": share([each >= 9 for each in successes]),
        "time that it takes: the median person, and the quickest": (
            f"{typical:.0f} s, {quickest:.0f} s"
        ),
        "tries that start another course": share(wrong),
        "idle spells of 5 minutes that start a course": share(idle),
        "stops that pause, of those meant to": share([has_paused for _, has_paused in pauses]),
        "stops that pause, of the others": share([has_paused for _, has_paused in rides]),
        "time at a stop, to ride on": f"{np.median([each for each, _ in rides]):.0f} s",
    }


def physionet(people: Sequence[str], cache: Path) -> Iterator[Player]:
    for number, person in enumerate(people):
        runs = cohort.physionet_runs(person, cohort.HEADSETS["cyton-motor"])
        unseen = runs.pop(number % len(runs))
        yield cached_model(cache / f"{unseen.name}.muball", runs), [unseen]


def graspers(cache: Path) -> Iterator[Player]:
    for person in cohort.GRASPERS:
        first, *later = cohort.grasp_runs(person)
        yield cached_model(cache / f"{first.name}.muball", [first]), later


def clenches_in(recording: Recording, signal: np.ndarray) -> int:
    stream, second = Stream(recording.layout, ManualClock()), round(recording.layout.rate)
    watch, found = ClenchWatch(stream), []
    for start in range(0, signal.shape[1], second):
        stream.append(Chunk(signal[:, start : start + second]))
        found.append(watch.was_held())
    return found.count(True)


def jaw(cache: Path) -> Figures:
    """False pauses are counted on real EEG. No real clench is at hand, so those are made up."""
    headset = cohort.HEADSETS["cyton-motor"]
    groups = {
        "physionet": [run for p in cohort.TESTED for run in cohort.physionet_runs(p, headset)],
        "grasp": [run for person in cohort.GRASPERS for run in cohort.grasp_runs(person)],
    }
    figures = {}
    for name, runs in groups.items():
        minutes = sum(run.n_samples / run.layout.rate for run in runs) / 60
        false = sum(clenches_in(run, run.signal) for run in runs)
        figures[f"{name}: false pauses"] = f"{false} in {minutes:.0f} minutes"
        for microvolts in (50, 100, 200):
            caught = []
            for run in runs:
                signal, second = (
                    run.signal[:, : round(45 * run.layout.rate)].copy(),
                    run.layout.rate,
                )
                held = slice(round(40 * second), round(43 * second))
                signal[:, held] += clenched_jaw(run.layout, held.stop - held.start, microvolts)
                caught.append(clenches_in(run, signal) > 0)
            figures[f"{name}: made-up clenches of {microvolts} µV caught"] = share(caught)
    return figures


def main() -> None:
    parts = {
        "tested": partial(menus, partial(physionet, cohort.TESTED)),
        "lenders": partial(menus, partial(physionet, cohort.LENDERS)),
        "grasp": partial(menus, graspers),
        "jaw": jaw,
    }
    print_parts(parts, __doc__)


if __name__ == "__main__":
    main()
