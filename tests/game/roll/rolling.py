from game.control import Control
from game.rules.roll.game import Roll
from game.rules.rounds import Setup
from tests.game.playing import THREE


def new_roll(course="first-roll", classes=THREE, **setup):
    return Roll(Setup(classes=classes, course=course, seed=0, **setup))


def obey(game):
    return {game.intent: 1.0}


def think(game, probabilities_of, until=lambda game: game.over):
    """Play in tenths of a second, as a decoder decides."""
    while not until(game):
        assert game.clock_s < 900
        game.hear(Control(probabilities=probabilities_of(game)))
        for _ in range(12):
            game.step()
    return game
