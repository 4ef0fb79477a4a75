from game.control import Control
from game.rules.rounds import STEP_S, Setup

THREE = ("rest", "left", "right")
FIVE = (*THREE, "hands", "feet")


def new(rules, classes=THREE, **setup):
    return rules(Setup(classes=classes, seed=0, **setup))


def hold(game, seconds, **control):
    game.hear(Control(**control))
    for _ in range(round(seconds / STEP_S)):
        game.step()


def play(game, rounds, command):
    while game.rounds < rounds and not game.over:
        hold(game, 0.1, command=command(game))
