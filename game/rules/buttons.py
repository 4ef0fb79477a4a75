"""When a command's key is down. The keypad shows these rules, and every game presses by them."""

from collections.abc import Mapping
from dataclasses import dataclass

from acquisition.labels import GO
from game.control import Control

TAP_S = 0.12  # long enough for a game that looks at its keys once a frame
ONSET_S, RELEASE_S = 0.5, 2.0  # longer ones miss more commands; see benchmarks/tapping.py

_LONGEST_STEP_S = 0.2  # a stall says nothing of how long a command lasted


@dataclass(frozen=True)
class Binding:
    """A key such as "page_up", and whether it is tapped once or held while its command lasts."""

    key: str
    is_tap: bool = False

    @property
    def title(self) -> str:
        return self.key.replace("_", " ").capitalize()


class Button:
    """A tap has hysteresis, so that a decoder that wavers gives no burst of them.

    The command fills the `charge` in `ONSET_S`, which taps the key and leaves the button spent.
    It is ready again once the charge has drained, after `RELEASE_S` without the command.
    """

    def __init__(self, binding: Binding) -> None:
        self.binding = binding
        self.is_down = self.is_spent = False
        self.charge = 0.0
        self.presses = 0
        self._down_s = 0.0

    def follow(self, is_commanded: bool, seconds: float) -> None:
        """The command has been given for so much longer, or has not."""
        if not self.binding.is_tap:
            if is_commanded and not self.is_down:
                self.press()
            self.is_down = is_commanded
            return
        self._down_s += seconds
        self.is_down = self.is_down and self._down_s < TAP_S
        if is_commanded:
            self.charge = min(1.0, self.charge + seconds / ONSET_S)
        else:
            self.charge = max(
                0.0, self.charge - seconds / (RELEASE_S if self.is_spent else ONSET_S)
            )
        if self.charge == 1 and not self.is_spent:
            self.press()
            self.is_spent = True
        elif self.charge == 0:
            self.is_spent = False

    def press(self) -> None:
        """Put the key down now."""
        self.is_down, self._down_s = True, 0.0
        self.presses += 1


class Buttons(dict[str, Button]):
    """By command. A switch has a hysteresis of its own, so `go` presses whenever that fires."""

    def __init__(self, bindings: Mapping[str, Binding]) -> None:
        super().__init__({command: Button(binding) for command, binding in bindings.items()})
        self._followed_to: float | None = None

    @property
    def keys_down(self) -> set[str]:
        return {button.binding.key for button in self.values() if button.is_down}

    def follow(self, control: Control, now: float) -> None:
        """Every key is up in a pause, or while the signal cannot be read.

        Neither says that a command has ended, so a tap that was spent stays so.
        """
        since = now if self._followed_to is None else self._followed_to
        seconds, self._followed_to = min(_LONGEST_STEP_S, now - since), now
        for command, button in self.items():
            if control.paused or not control.probabilities:
                button.is_down = False
                continue
            button.follow(command == control.command, seconds)
            if command == GO and control.fired:
                button.press()
