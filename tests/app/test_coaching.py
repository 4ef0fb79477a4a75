"""Calibrating by playing, without a window."""

import threading
import time
from dataclasses import replace
from functools import partial

import pytest

from acquisition.clocks import ManualClock
from acquisition.errors import MuballError
from acquisition.labels import LOOK
from acquisition.sources.simulator import SimulatorSource
from app.flows.coaching.learner import BackgroundLearner, Examples, Learner
from app.flows.coaching.rehearsal import rehearse
from calibration.coached.protocol import coached
from calibration.coached.score import Ending


def rehearsed(protocol, learner=None, skill=0.9, **options):
    clock = ManualClock()
    return rehearse(protocol, SimulatorSource(skill, 7, clock), clock, learner, **options)


def wait_until_idle(learner):
    deadline = time.monotonic() + 300
    while learner.busy and time.monotonic() < deadline:
        time.sleep(0.01)


def trials_in(examples):
    return [e for run in examples.runs for e in run.recording.events if e.label != LOOK]


def test_each_round_is_learnt_from_only_once_it_is_scored_and_a_clear_score_ends_it(trained):
    offered = []
    coach = rehearsed(coached(seed=0), Learner(lambda e: offered.append(e) or trained()))
    assert [len(trials_in(examples)) for examples in offered] == [0, 3, 6, 9, 12, 15]
    assert offered[0].rest.seconds == pytest.approx(30, abs=0.1)
    assert (coach.ending, coach.score.rounds, coach.score.value > 0.8) == (Ending.CLEAR, 6, True)
    assert [event.label for event in coach.recorded().runs[0].recording.events].count(LOOK) == 1


def test_the_running_score_of_a_player_with_no_skill_stays_at_luck():
    coach = rehearsed(coached(rounds=4, seed=0), skill=0)
    low, high = coach.score.interval
    assert (coach.score.rounds, low < 1 / 3 < high, coach.ending) == (4, True, None)


def test_without_a_first_model_the_trials_go_on_unscored_until_there_is_one(trained):
    def fit(examples):
        if len(trials_in(examples)) < 6:
            raise MuballError("There is too little.")
        return trained()

    coach = rehearsed(coached(rounds=4, seed=0), Learner(fit))
    assert (coach.score.rounds, len(trials_in(coach.recorded()))) == (2, 12)


def test_one_movement_goes_on_from_left_and_right_with_no_new_rest(trained):
    first = rehearsed(coached(rounds=2, seed=0), Learner(lambda examples: trained()))
    protocol = coached(["move"], rounds=2, baseline_s=0, seed=0)
    coach = rehearsed(protocol, head_start=first.as_one_movement())
    assert (coach.model.info.classes, coach.score.rounds) == (("rest", "move"), 2)
    earlier, later = coach.recorded().runs
    assert [cue.label for cue in earlier.cues("steer")].count("move") == 4
    assert later.recording.seconds < 32


def test_a_model_that_lacks_a_class_is_not_used(trained):
    coach = rehearsed(coached(["hands", "feet"], rounds=1, seed=0), Learner(lambda e: trained()))
    assert (coach.model, coach.latest, coach.score.rounds) == (None, None, 0)


def test_one_process_fits_the_newest_examples_and_outlasts_a_fit_that_fails(calibration):
    learner, gathered, all_asked = BackgroundLearner(), [], threading.Event()

    def gather(name, rest):
        all_asked.wait()
        gathered.append(name)
        return Examples((), rest)

    try:
        too_short = replace(calibration, signal=calibration.signal[:, :10], events=())
        for name in ("first", "outdated", "newest"):
            learner.ask(partial(gather, name, too_short))
        all_asked.set()
        wait_until_idle(learner)
        assert (gathered[-1], "outdated" in gathered, learner.take()) == ("newest", False, None)
        assert learner.problem
        learner.ask(lambda: Examples((), calibration))
        wait_until_idle(learner)
        assert (learner.take().info.task, learner.take(), learner.problem) == ("steer", None, "")
        learner.ask(lambda: Examples((), calibration))
    finally:
        learner.stop()
    assert (learner.busy, learner.process.is_alive()) == (False, False)


def test_a_learning_process_that_dies_says_so_and_holds_nothing_up(calibration):
    learner = BackgroundLearner()
    learner.process.kill()
    learner.ask(lambda: Examples((), calibration))
    wait_until_idle(learner)
    assert (learner.busy, learner.take(), "stopped" in learner.problem) == (False, None, True)
    learner.stop()
