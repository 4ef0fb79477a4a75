import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from game.control import Control
from game.rules.catch import Catch, directions_of
from game.rules.launch import Launch
from game.rules.levels import Levels
from game.rules.orbit import Orbit
from game.rules.playable import Round
from game.rules.spot import DESTINATIONS, Spot
from game.rules.tug import Tug
from tests.game.playing import FIVE, THREE, hold, new, play

steering = pytest.mark.parametrize("rules", [Catch, Orbit])


@steering
@pytest.mark.parametrize("classes", [("rest", "move"), THREE, FIVE])
def test_doing_as_asked_wins_every_round(rules, classes):
    play(game := new(rules, classes), 30, lambda game: game.wanted)
    assert game.points == 30
    assert game.chance_points == pytest.approx(30 / len(classes))
    assert game.bits_per_minute == pytest.approx(12 * math.log2(len(classes)), rel=0.01)


@steering
@pytest.mark.parametrize("command", THREE)
def test_a_stuck_decoder_earns_exactly_chance_and_sends_nothing(rules, command):
    play(game := new(rules), 12, lambda game: command)
    assert (game.points, game.chance_points, game.bits_per_minute) == (4, 4, 0)


def test_under_a_recordings_lopsided_cues_chance_is_lopsided_too():
    cues = iter([Round(name, 3) for name in ("rest", "left", "rest", "rest")])
    play(game := new(Orbit, dealer=lambda: next(cues, None)), 4, lambda game: "rest")
    assert game.points == game.chance_points == 3


def test_the_transfer_rate_by_hand():
    game = new(Orbit, ("rest", "move"))
    play(game, 1, lambda game: "move" if game.wanted == "rest" else "rest")
    play(game, 10, lambda game: game.wanted)
    assert (game.points, game.bits_per_minute) == (9, pytest.approx(12 * 0.531, rel=0.01))


@given(st.lists(st.sampled_from(FIVE), min_size=2, max_size=30))
def test_balls_never_jump_or_leave_the_field(commands):
    for game in (new(Catch, FIVE), new(Orbit, FIVE), new(Tug, FIVE)):
        for command in commands:
            hold(game, 0.35, command=command, rival=Control())
            assert np.abs(np.diff(game.trail)).max() < 0.04
            assert abs(game.ball) <= 1 + 1e-9


@pytest.mark.parametrize(("command", "turn"), [("left", -1), ("right", 1), ("move", 1)])
def test_orbit_spreads_and_circles_on_movement_then_huddles(command, turn):
    hold(game := new(Orbit, ("rest", command)), 3, command=command)
    assert np.sign(np.angle(game.trail[-1] / game.trail[-2])) == turn
    assert abs(game.ball) > 0.7
    hold(game, 3)
    assert abs(game.ball) < 0.16


def test_catch_goes_up_and_down_only_when_the_sides_are_taken():
    assert directions_of(("rest", "hands", "feet")) == {"rest": 0, "hands": 1, "feet": -1}
    assert directions_of(FIVE) == {"rest": 0, "left": -1, "right": 1, "hands": -1j, "feet": 1j}


def test_levels_count_down_follow_the_player_and_end():
    hold(game := new(Catch, levels=Levels.for_control(0.1, last=3)), 2.9)
    assert (game.round, game.levels.assistance) == (None, "Assist: 40% more time")
    play(game, 12, lambda game: game.wanted)
    assert (game.levels.number, game.levels.pace, game.levels.assistance) == (3, 1, "")
    play(game, 99, lambda game: "left")
    assert (game.over, game.rounds, game.levels.pace) == (True, 18, 1.2)


@pytest.mark.parametrize("jump_at", [1.2, 4, 8.7])
def test_launch_takes_a_jump_at_any_moment_and_rewards_doing_nothing(jump_at):
    game = new(Launch)
    while game.rounds < 6:
        is_time = game.wanted == "move" and 0 <= game.round_elapsed - jump_at < 0.1
        hold(game, 0.1, fired=is_time)
    assert (game.points, game.chance_points) == (6, 3)


def test_in_launch_a_firing_during_a_pause_does_not_count():
    game = new(Launch)
    while game.rounds < 6:
        hold(game, 0, fired=True, paused=True)
        hold(game, 0.5, fired=game.wanted == "move" and 2 < game.round_elapsed < 3)
    assert game.points == 6


def test_in_launch_a_switch_that_always_fires_earns_chance():
    game = new(Launch)
    while game.rounds < 6:
        hold(game, 2, fired=True)
    assert game.points == game.chance_points == 3


def spot_with(weight_of, rounds):
    game, flashes = new(Spot, picture_s=0.2), []
    while game.rounds < rounds:
        is_new = game.flash and game.flash not in flashes[-1:]
        if is_new:
            flashes.append(game.flash)
        hold(game, 0.1, evidence=((game.flash.picture, weight_of(game)),) if is_new else ())
    return game, [flash.picture for flash in flashes]


def test_spot_rolls_to_the_attended_picture_once_it_is_sure():
    game, flashed = spot_with(lambda game: 1.1 if game.flash.picture == game.wanted else -1, 4)
    assert game.points == 4
    assert min(abs(at - DESTINATIONS[game.last_round.wanted]) for at in game.trail) < 0.1
    assert 4 * 5 * 6 <= len(flashed) <= 4 * 7 * 6  # six flashes each, one picture in six


def test_with_no_attention_the_ball_of_spot_stays_put():
    random = np.random.default_rng(0)
    game, flashed = spot_with(lambda game: random.normal(-0.5, 1), 6)
    assert (game.points, game.chance_points, game.ball) == (0, 0, 0)
    assert np.ptp([Counter(flashed)[name] for name in DESTINATIONS]) <= 2
    assert all(a != b for a, b in zip(flashed, flashed[2:], strict=False) if a)


@pytest.mark.parametrize(
    ("rival", "points"), [("obeys", (0, 0)), ("pulls", (3, 0)), ("rests", (3, 0))]
)
def test_in_the_tug_only_following_the_call_better_wins(rival, points):
    game = new(Tug)
    while game.rounds < 6:
        own = "left" if game.wanted == "move" else "rest"
        other = {"obeys": own, "pulls": "move", "rests": "rest"}[rival]
        hold(game, 0.1, command=own, rival=Control(command=other))
    assert (game.points, game.rival_points) == points
    assert np.sign(game.ball.real) == -np.sign(points[0])


def test_three_movements_keep_their_own_directions_without_rest():
    assert directions_of(("left", "right", "feet")) == {"left": -1, "right": 1, "feet": 1j}
