import numpy as np

from game.control import Control
from game.rules.roll.game import Roll
from game.rules.roll.questions import WhichBranch
from game.rules.roll.sections import MIDDLE, RIGHT
from game.rules.rounds import STEP_S, Setup

CLASSES = ("rest", "13Hz", "17Hz", "21Hz")


def look(game, name, seconds, sureness=0.9):
    others = dict.fromkeys(CLASSES, (1 - sureness) / 3)
    game.hear(Control(probabilities=others | {name: sureness}))
    for _ in range(round(seconds / STEP_S)):
        game.step()


def at_a_fork(league):
    game = Roll(Setup(classes=CLASSES, course="first-roll", pair=("13Hz", "21Hz"), league=league))
    assert game.lit == ()
    while not isinstance(game.racer.question, WhichBranch):
        assert "17Hz" not in game.lit  # a ribbon has no middle way
        look(game, "rest", 0.1)
    return game


def test_a_fork_waits_while_the_player_looks_at_the_road_and_then_obeys_a_glance():
    game = at_a_fork("sprint")
    look(game, "rest", 30)
    for name in np.random.default_rng(0).choice(CLASSES, 20):  # stray moments never add up
        look(game, name, 0.3, sureness=0.35)
        look(game, "rest", 1)
    look(game, "17Hz", 5)  # which is not on show
    assert (game.rounds, game.lit) == (2, ("13Hz", "21Hz"))
    while game.rounds == 2:
        look(game, "21Hz", 0.1)
    assert (game.racer.choices[-1].side, game.lit) == (RIGHT, ())


def test_the_fastest_league_has_a_third_way_and_the_last_light_does_not_settle_it():
    game = at_a_fork("blaze")
    look(game, "13Hz", 1.6)  # as a window of two seconds still says
    assert (game.rounds, game.lit) == (2, ("13Hz", "17Hz", "21Hz"))
    look(game, "17Hz", 0.8)
    assert game.racer.choices[2].side == MIDDLE


def test_rest_is_never_one_of_the_two_ways():
    game = Roll(Setup(classes=CLASSES, pair=("rest", "21Hz")))
    assert "rest" not in game.lights
