"""Which sounds go with which game."""

from game.rules.roll.game import Roll
from game.rules.rounds import Game
from game.sound.drills import DrillSounds
from game.sound.roll import RollSounds


def soundtrack_for(game: Game | Roll, *, effects: bool, music: bool) -> DrillSounds | RollSounds:
    """Only Roll has music."""
    if isinstance(game, Roll):
        return RollSounds(game, effects=effects, music=music)
    return DrillSounds(game, effects=effects)
