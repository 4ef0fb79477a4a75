"""Pressing keys for as long as a game's control says so."""

import math
import subprocess
import threading
from collections.abc import Iterable
from contextlib import suppress
from typing import IO, cast

from acquisition.clocks import real_time
from acquisition.errors import MuballError
from acquisition.processes import start_process
from app.flows.play.keys import presser
from app.flows.play.keys.key_map import KeyMap, bindings_in, key_names
from game.control import Control
from game.rules.buttons import Buttons

_REPEAT_S = 0.2
_STARTING_S, _CLOSING_S = 20.0, 3.0


class KeySender:
    """Holds or taps each command's key, by the rules of `Buttons`.

    The keys go up when the game is paused or its signal is lost, when this is closed, when
    `follow` is no longer called, and when muball dies.
    """

    def __init__(self, keys: KeyMap) -> None:
        self.keys = keys
        self.failed = False
        self._line = ""
        self._sent_at = -math.inf
        self._buttons = Buttons(bindings_in(keys))
        self._process = start_process(presser.main, sorted(key_names(keys)))
        self._pipe = cast(IO[bytes], self._process.stdin)
        answer = self._first_answer()
        if answer != presser.READY:
            self.close()
            raise MuballError(
                f"muball cannot press keys here ({answer or 'its helper did not start'}); run it "
                "on the desktop of the other program, or use OSC or LSL instead."
            )

    @property
    def notice(self) -> str:
        """What to show for as long as it is on."""
        if self.failed:
            return "Keys are no longer being pressed: stop the game, and start it again."
        keys = ", ".join(
            f"{command} = {'tap ' if button.binding.is_tap else ''}{button.binding.title}"
            for command, button in self._buttons.items()
        )
        return f"Pressing keys in other programs: {keys}."

    def follow(self, control: Control) -> None:
        """Call with every new control, and at least twice a second."""
        self._buttons.follow(control, real_time())
        self.hold(self._buttons.keys_down)

    def hold(self, keys: Iterable[str]) -> None:
        """Have just these keys down. In place of `follow`, for a game with buttons of its own."""
        now, line = real_time(), " ".join(sorted(keys))
        if not self.failed and (line != self._line or now - self._sent_at >= _REPEAT_S):
            self._line, self._sent_at = line, now
            try:
                self._pipe.write(f"{line}\n".encode())
                self._pipe.flush()
            except OSError:
                self.failed = True

    def close(self) -> None:
        """Returns once every key is up."""
        with suppress(OSError):
            self._pipe.close()
        try:
            self._process.wait(_CLOSING_S)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def _first_answer(self) -> str:
        """Empty if the process dies, or hangs as on a display that does not answer."""
        watchdog = threading.Timer(_STARTING_S, self._process.kill)
        watchdog.start()
        try:
            with cast(IO[bytes], self._process.stdout) as output:
                lines = (line.decode(errors="replace").strip() for line in output)
                # python-xlib prints its warnings to standard output.
                return next((line for line in lines if not line.startswith("Xlib.")), "")
        finally:
            watchdog.cancel()
