import numpy as np

from game.control import Control
from game.rules.roll.game import Roll
from game.rules.roll.sections import RIGHT
from game.rules.rounds import STEP_S, Setup

CLASSES = ("rest", "13Hz", "17Hz", "21Hz")


def look(game, name, seconds, sureness=0.9):
    others = dict.fromkeys(CLASSES, (1 - sureness) / 3)
    game.hear(Control(probabilities=others | {name: sureness}))
    for _ in range(round(seconds / STEP_S)):
        game.step()


def test_a_fork_waits_while_the_player_looks_at_the_road_and_then_obeys_a_glance():
    game = Roll(Setup(classes=CLASSES, course="starlight", pair=("13Hz", "21Hz")))
    assert game.lit == ()
    look(game, "rest", 30)
    for name in np.random.default_rng(0).choice(CLASSES, 20):  # stray moments never add up
        look(game, name, 0.3, sureness=0.35)
        look(game, "rest", 1)
    look(game, "17Hz", 5)  # which is not on show
    assert (game.racer.choices, game.lit) == ([], ("13Hz", "21Hz"))
    look(game, "21Hz", 1)
    assert [choice.side for choice in game.racer.choices] == [RIGHT]
    assert game.lit == ()


def test_rest_is_never_one_of_the_two_ways():
    game = Roll(Setup(classes=CLASSES, pair=("rest", "21Hz")))
    assert "rest" not in game.lights
