"""Which scene draws which game."""

from acquisition.clocks import real_time
from game.drawing.frame import Drawable
from game.drawing.roll.scene import RollScene
from game.drawing.scene import Scene
from game.rules.roll.game import Roll
from game.rules.rounds import Game


def scene_for(game: Game | Roll, caption: str = "", reduced_motion: bool = False) -> Drawable:
    """`caption` stands in a corner. The drills hardly move, so only Roll reduces its motion."""
    if isinstance(game, Roll):
        return RollScene(game, caption, reduced_motion, real_time)
    return Scene(game, caption)
