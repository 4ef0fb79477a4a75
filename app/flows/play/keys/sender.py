"""Pressing keys for as long as a game's control says so."""

import math
import subprocess
import sys
from contextlib import suppress

from acquisition.clocks import real_time
from acquisition.errors import MuballError
from acquisition.labels import GO
from app.flows.play.keys import presser
from app.flows.play.keys.key_map import KeyMap
from game.control import Control

_TAP_S = 0.12  # long enough for a game that looks at its keys once a frame
_REPEAT_S = 0.2
_CLOSING_S = 3.0


class KeySender:
    """Holds a class's key while that class is commanded, and taps the key of `go`.

    The keys go up when the game is paused or its signal is lost, when this is closed, when
    `follow` is no longer called, and when muball dies.
    """

    def __init__(self, keys: KeyMap) -> None:
        self.keys = keys
        self.failed = False
        self._line = ""
        self._sent_at = self._fired_at = -math.inf
        # A session of its own, so that it is spared when muball's whole process group is killed.
        self._process = subprocess.Popen(
            [sys.executable, "-P", presser.__file__, *set(keys.values())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        assert self._process.stdin and self._process.stdout  # noqa: PT018
        self._pipe = self._process.stdin
        with self._process.stdout as answers:
            answer = answers.readline().decode(errors="replace").strip()
            while answer.startswith("Xlib."):  # python-xlib prints its warnings to standard output
                answer = answers.readline().decode(errors="replace").strip()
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
        keys = ", ".join(f"{command} = {key.capitalize()}" for command, key in self.keys.items())
        return f"Pressing keys in other programs: {keys}."

    def follow(self, control: Control) -> None:
        """Call with every new control, and at least twice a second."""
        now, commands = real_time(), []
        if control.fired:
            self._fired_at = now
        if control.probabilities and not control.paused:
            commands = [control.command, GO] if now - self._fired_at < _TAP_S else [control.command]
        line = " ".join(self.keys[command] for command in commands if command in self.keys)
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
