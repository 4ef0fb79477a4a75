"""Which scene draws which game."""

from acquisition.clocks import real_time
from game.drawing.drills.scene import Scene
from game.drawing.frame import Drawable
from game.drawing.keypad import KeypadScene
from game.drawing.roll.scene import RaceScene, RollScene
from game.rules.keypad import Keypad
from game.rules.roll.game import Roll
from game.rules.roll.shop import Outfit
from game.rules.rounds import Game


def scene_for(
    game: Game | Roll | Keypad,
    caption: str = "",
    reduced_motion: bool = False,
    details: bool = False,
    outfit: Outfit | None = None,
) -> Drawable:
    """`caption` stands in a corner. With `details` a drill shows the decoder's figures."""
    if isinstance(game, Keypad):
        return KeypadScene(game, caption)
    if not isinstance(game, Roll):
        return Scene(game, caption, reduced_motion, details)
    scene = RollScene(game, caption, reduced_motion, real_time, outfit)
    return RaceScene(scene, game.rival, reduced_motion, real_time) if game.rival else scene
