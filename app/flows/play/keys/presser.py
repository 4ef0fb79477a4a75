"""The process that holds keys down. It is apart from muball so that it outlives a crash.

It answers "ready" or a problem, and then reads lines, each naming all the keys to hold. When its
input ends or falls silent it lets go of every key. It imports little, to start fast.
"""

import os
import queue
import signal
import sys
import threading
from collections.abc import Callable, Container

READY = "ready"

# Our name for a key, which is also pynput's, and its name in X.
NAMED_KEYS = {
    **{name: name.capitalize() for name in ("left", "right", "up", "down", "tab", "home", "end")},
    **{f"f{number}": f"F{number}" for number in range(1, 13)},
    "space": "space",
    "enter": "Return",
    "esc": "Escape",
    "backspace": "BackSpace",
    "page_up": "Prior",
    "page_down": "Next",
    "shift": "Shift_L",
    "ctrl": "Control_L",
    "alt": "Alt_L",
}

# What an American keyboard has at each of macOS's key codes, from 0 on (kVK_ANSI_A and the rest).
_MAC_KEYS = "asdfhgzxcv§bqweryt123465=97-80]ou[ip\nlj'k;\\,/nm"

_SILENCE_S = 1.0  # muball repeats its line several times a second, unless it hangs

SetKey = Callable[[str, bool], None]
"""Puts a key down, or lets it up."""


def main(keys: list[str]) -> None:
    """Serve until standard input ends. `keys` are all that may be asked for."""
    try:
        set_key = _x_keyboard(keys) if sys.platform == "linux" else _pynput_keyboard()
    except Exception as error:
        print(" ".join(str(error).split()) or type(error).__name__, flush=True)
        return
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    lines: queue.Queue[str | None] = queue.Queue()
    threading.Thread(target=_read_lines, args=(lines,), daemon=True).start()
    print(READY, flush=True)
    held: set[str] = set()
    try:
        while (line := _next_line(lines)) is not None:
            wanted = set(line.split()) & set(keys)
            for key in held - wanted:
                set_key(key, False)
            pressed, held = wanted - held, wanted
            for key in pressed:
                set_key(key, True)
    finally:
        for key in held:
            set_key(key, False)
        os._exit(0)  # Python's own exit would trip over the thread that is still reading


def _read_lines(lines: "queue.Queue[str | None]") -> None:
    for line in sys.stdin:
        lines.put(line)
    lines.put(None)


def _next_line(lines: "queue.Queue[str | None]") -> str | None:
    try:
        return lines.get(timeout=_SILENCE_S)
    except queue.Empty:
        return ""


def _x_keyboard(keys: list[str]) -> SetKey:
    """Through X's test extension. pynput does the same, but needs a C compiler to install."""
    from Xlib import XK, X, display
    from Xlib.ext import xtest

    if not os.environ.get("DISPLAY"):
        raise OSError("there is no X display")
    server = display.Display()
    codes = {k: server.keysym_to_keycode(XK.string_to_keysym(NAMED_KEYS.get(k, k))) for k in keys}
    if missing := [key for key, code in codes.items() if not code]:
        raise OSError(f"this keyboard layout has no key {missing[0]}")

    def set_key(key: str, is_down: bool) -> None:
        xtest.fake_input(server, X.KeyPress if is_down else X.KeyRelease, codes[key])
        server.sync()

    return set_key


def _pynput_keyboard() -> SetKey:
    from pynput.keyboard import Controller, Key, KeyCode

    keyboard = Controller()
    mac_layout: Container[str] = getattr(keyboard, "_mapping", ())

    def set_key(key: str, is_down: bool) -> None:
        if key in NAMED_KEYS:
            keyboard.touch(Key[key], is_down)
        elif key in mac_layout:
            keyboard.touch(key, is_down)
        else:
            keyboard.touch(KeyCode.from_vk(key_code(key)), is_down)

    return set_key


def key_code(character: str, platform: str = sys.platform) -> int:
    """The key of a letter or digit, even where the layout lacks it, as a Russian one lacks D.

    Given such a letter, pynput would send text on Windows, and press A on macOS.
    """
    return _MAC_KEYS.index(character) if platform == "darwin" else ord(character.upper())
