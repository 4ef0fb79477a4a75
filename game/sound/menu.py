"""What the menus of a run with no hands sound like."""

from game.rules.hands_free.menu import Menu
from game.rules.hands_free.run import HandsFreeRun
from game.sound import synth
from game.sound.drills import OPEN_YOUR_EYES
from game.sound.speaker import Speaker

_NEW_SIGNS, _CHOSEN = (60, 67), (72, 76, 79, 84)


class MenuSounds:
    """Call `follow` before every frame. A player with closed eyes is told when to look again."""

    def __init__(self, run: HandsFreeRun) -> None:
        self._run, self._speaker = run, Speaker()
        self._heard: tuple[Menu | None, int] = (None, 0)
        self._chosen = synth.phrase(_CHOSEN, 0.07)
        self._new_signs = (
            synth.phrase(OPEN_YOUR_EYES, 0.16)
            if run.closes_eyes
            else 0.4 * synth.phrase(_NEW_SIGNS, 0.09, synth.pluck)
        )

    def follow(self) -> None:
        """Sound each change of signs, and the choice."""
        if (menu := self._run.menu) is None or self._heard == (menu, menu.signs_done):
            return
        self._heard = menu, menu.signs_done
        if menu.chosen:
            self._speaker.play(self._chosen, 0.7)
        elif menu.signs_done:
            self._speaker.play(self._new_signs, 0.7)

    def close(self) -> None:
        """Let go of the audio device."""
        self._speaker.close()
