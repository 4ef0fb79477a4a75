"""Which scene draws which game."""

from acquisition.clocks import real_time
from game.drawing.drills.scene import Scene
from game.drawing.frame import Drawable
from game.drawing.keypad import KeypadScene
from game.drawing.roll.menu import HandsFreeScene
from game.drawing.roll.scene import RaceScene, RollScene
from game.rules.hands_free.run import HandsFreeRun
from game.rules.keypad import Keypad
from game.rules.roll.game import Roll
from game.rules.roll.shop import Outfit
from game.rules.rounds import Game


def scene_for(
    game: Game | Roll | HandsFreeRun | Keypad,
    caption: str = "",
    reduced_motion: bool = False,
    details: bool = False,
    outfit: Outfit | None = None,
) -> Drawable:
    """`caption` stands in a corner. With `details` a drill shows the decoder's figures."""
    if isinstance(game, Keypad):
        return KeypadScene(game, caption)
    if isinstance(game, HandsFreeRun):
        return HandsFreeScene(
            game, RollScene(game.roll, caption, reduced_motion, real_time, outfit)
        )
    if not isinstance(game, Roll):
        return Scene(game, caption, reduced_motion, details)
    scene = RollScene(game, caption, reduced_motion, real_time, outfit)
    return RaceScene(scene, game.rival, reduced_motion, real_time) if game.rival else scene
