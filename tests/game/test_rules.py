import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from game.rules.catch import Catch, sides_of
from game.rules.orbit import Orbit
from game.rules.rounds import STEP_S, shuffled_rounds

THREE = ("rest", "left", "right")

every_game = pytest.mark.parametrize("rules", [Catch, Orbit])


def new(rules, classes=THREE):
    return rules(classes, shuffled_rounds(rules.playable(classes), seed=0))


def hold(game, command, seconds):
    for _ in range(round(seconds / STEP_S)):
        game.step(command)


@every_game
@pytest.mark.parametrize("classes", [("rest", "move"), THREE, (*THREE, "hands", "feet")])
def test_doing_as_asked_wins_every_round(rules, classes):
    game = new(rules, classes)
    while game.rounds < 30:
        game.step(game.wanted)
    assert game.points == 30
    assert game.chance_points == pytest.approx(30 / len(game.classes))


@every_game
@pytest.mark.parametrize("command", THREE)
def test_a_stuck_decoder_earns_exactly_chance(rules, command):
    game = new(rules)
    while game.rounds < 12:
        game.step(command)
    assert game.points == game.chance_points == 4


@given(st.lists(st.sampled_from(THREE), min_size=2, max_size=30))
def test_balls_never_jump_or_leave_the_field(commands):
    catch, orbit, places = new(Catch), new(Orbit), []
    for command in np.repeat(commands, 40):
        catch.step(command)
        orbit.step(command)
        places.append([catch.position, *orbit.ball_positions()[0]])
    assert np.abs(np.diff(places, axis=0)).max() < 0.04
    assert np.abs(places).max() <= 1


@pytest.mark.parametrize(("command", "turn"), [("left", -1), ("right", 1), ("move", 1)])
def test_orbit_spreads_and_circles_on_movement_then_huddles(command, turn):
    game = new(Orbit, ("rest", command))
    hold(game, command, 3)
    assert np.sign(game.angle) == turn
    assert [math.hypot(*ball) > 0.7 for ball in game.ball_positions()] == [True] * 5
    hold(game, "rest", 3)
    assert max(math.hypot(*ball) for ball in game.ball_positions()) < 0.16


def test_other_movements_take_the_free_sides():
    assert sides_of(("rest", "hands", "feet")) == {"rest": 0, "hands": 1, "feet": -1}
    assert sides_of(("rest", "right", "feet")) == {"rest": 0, "right": 1, "feet": -1}
