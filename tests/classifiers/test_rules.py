"""The switches' rules and the tracker, on probabilities written by hand."""

import numpy as np
import pytest
from scipy.special import expit

from classifiers._released.rules import Trigger
from classifiers._released.tracker import Tracker
from classifiers.decoding.rules import Crossing, Onset, Vote

SWITCH = ("rest", "move")


def fired(rule, moving):
    return [
        at for at, p in enumerate(moving) if rule.step(None if p is None else [1 - p, p]) == "go"
    ]


def onset(pattern):
    """At 9 steps a second and sensitivity 7 the window is 10 steps, so 40% is 4."""
    return fired(Onset(SWITCH, 1 / 9, 7), [float(sign == "M") for sign in pattern])


@pytest.mark.parametrize(
    ("pattern", "steps"),
    [
        ("......MMMMMMMMMMMMMMMM", [11]),  # the majority turns at step 8, and four make 11
        ("MMMMMMMMMMMMMMMM", []),  # no rest came first
        ("......MMM...........", []),  # three are too few
        ("......MMMM..........", [11]),
        ("......MM.MMMMMM.....", [12]),  # the majority mends one slip
        ("......MMMMMM...MMMMMMMMMMMMMMMMMMMMMMMMMMM", [11]),  # three steps of rest are too few
        ("......MMMM.....MMMM.................", [11]),  # a second onset within 2 s
        ("......MMMM...............MMMM.......", [11, 30]),
    ],
)
def test_the_published_onset_rule(pattern, steps):
    assert onset(pattern) == steps


def logits(*spans):
    return expit(np.concatenate([np.full(round(10 * seconds), lean) for seconds, lean in spans]))


def crossings(heights, sensitivity=5):
    """Each height lasts a second, and 1 is the player's threshold."""
    logits = Crossing.REST_LOGIT * (1 - np.repeat(heights, 10))
    return [step // 10 for step in fired(Crossing(SWITCH, 0.1, sensitivity), expit(logits))]


@pytest.mark.parametrize(
    ("heights", "seconds"),
    [
        ([0, 0, 0, 1.1, 2, 2, 2, 2], [3]),
        ([0, 0, 0, 0.9, 0.9, 0.9], []),
        ([0, 0, 0, 2, 0.5, 0.5, 0.5, 2], [3]),  # a lull does not arm it again
        ([0, 0, 0, 2, 0, 0, 2], [3, 6]),
        ([2, 0, 0, 0], []),  # the reference has only just begun
    ],
)
def test_a_crossing_fires_once_for_each_rise(heights, seconds):
    assert crossings(heights) == seconds


def test_the_sensitivity_scales_the_height_to_cross():
    rises = [height for peak in (0.6, 0.85, 1.2, 1.7) for height in (0, 0, 0, peak)]
    assert [len(crossings(rises, sensitivity)) for sensitivity in (1, 5, 7, 9)] == [1, 2, 3, 4]


def test_with_no_class_of_rest_an_unread_window_stops_the_ball_and_casts_no_vote():
    vote = Vote(("left", "right"), 0.1, 3)
    readings = [(0.1, 0.9), (0.1, 0.9), None, None, (0.9, 0.1)]
    assert list(map(vote.step, readings)) == ["right", "right", "rest", "rest", "right"]


def test_the_trigger_fires_once_for_a_movement_however_long():
    steps = fired(Trigger(SWITCH, 0.1, 5), logits((10, -1), (40, 1), (10, -1), (5, 1)))
    assert len(steps) == 2
    assert 100 < steps[0] < 120
    assert 600 < steps[1] < 620


def test_a_rebound_rearms_the_trigger_and_a_mere_lull_does_not():
    def second_firing(between):
        return fired(Trigger(SWITCH, 0.1, 5), logits((5, -1), (3, 1), (3, between), (3, 2)))[1:]

    assert second_firing(between=-2)
    assert not second_firing(between=0.2)


def test_a_wobble_within_plain_rest_never_fires_it():
    assert fired(Trigger(SWITCH, 0.1, 9), logits((10, -5), (4, -1), (10, -5))) == []


def test_more_sensitivity_fires_more_and_unread_windows_never_do():
    noise = expit(np.repeat(np.random.default_rng(0).normal(-0.5, 1, 600), 7))
    counts = [len(fired(Trigger(SWITCH, 0.1, level), noise)) for level in (1, 5, 9)]
    assert counts[0] < counts[1] < counts[2]
    assert fired(Trigger(SWITCH, 0.1, 9), [*logits((5, -3)), *[None] * 50, *logits((5, -3))]) == []


def test_the_trigger_shows_its_charge_and_then_its_refractory_time():
    rule, seen = Trigger(SWITCH, 0.1, 5), []
    for p in logits((5, -1), (3, 1), (6, -2)):
        seen.append((rule.step([1 - p, p]), rule.shares[1], rule.blocked))
    at = [command for command, _, _ in seen].index("go")
    assert 0 < seen[at - 5][1] < seen[at - 1][1] < seen[at][1] == 1
    assert (seen[at - 1][2], seen[at][2], seen[-1][2]) == (0, 1, 0)


CLASS_LOGITS = 3 * (np.eye(3) - 1 / 3)
TOWARDS_MOVEMENT = np.array([-2, 1, 1]) / 3


def tracked(intents, drift=0.0, strength=1.0):
    tracker, random = (
        Tracker(strength * CLASS_LOGITS, np.array([True, False, False])),
        np.random.default_rng(0),
    )
    noise = np.repeat(random.normal(0, 0.7, (len(intents) // 4, 3)), 4, axis=0)
    drifts = np.outer(np.linspace(0, drift, len(intents)), TOWARDS_MOVEMENT)
    windows = strength * CLASS_LOGITS[intents] + noise + drifts
    return np.array([tracker.step(each).argmax() for each in windows]), windows.argmax(axis=1)


def test_the_tracker_follows_a_drift_that_fools_single_windows():
    intents = np.repeat(np.tile([0, 1, 0, 2], 10), 40)
    followed, single = (answers[-480:][intents[-480:] == 0] for answers in tracked(intents, 3))
    assert np.mean(single == 0) < 0.5
    assert np.mean(followed == 0) > 0.7


@pytest.mark.parametrize("held", [0, 1])
def test_the_tracker_does_not_learn_a_class_held_for_minutes_as_drift(held):
    assert np.mean(tracked(np.full(1800, held))[0][-600:] == held) > 0.97


def test_a_weak_players_long_command_does_not_fade():
    followed, single = tracked(np.full(1800, 1), strength=0.2)
    assert np.mean(followed[-1200:] == 1) >= np.mean(single == 1)
