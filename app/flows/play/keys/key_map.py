"""Which command presses which key, as in "left=Left,right=Right,go=space"."""

from collections.abc import Mapping, Sequence

from acquisition.errors import MuballError, listing
from acquisition.labels import GO, HELD_CLASSES, spelt_out
from acquisition.lights import light_in
from app.flows.play.keys.presser import NAMED_KEYS

KeyMap = Mapping[str, str]

EXAMPLE = "left=Left,right=Right,go=space"

_SYNONYMS = {"return": "enter", "escape": "esc", "control": "ctrl"}
_SYNONYMS |= {"pageup": "page_up", "pagedown": "page_down"}


def parse_key_map(text: str) -> dict[str, str]:
    """The key for each command. An empty text gives none."""
    keys: dict[str, str] = {}
    for entry in filter(str.strip, text.split(",")):
        command, _, key = (part.strip().lower() for part in entry.partition("="))
        if not (command and key):
            raise MuballError(f"'{entry.strip()}' is not COMMAND=KEY; write keys as {EXAMPLE}.")
        command = spelt_out(command)
        if command not in (*HELD_CLASSES, GO) and not light_in(command):
            raise MuballError(
                f"'{command}' is no command; the commands are {listing([*HELD_CLASSES, GO])}, "
                "or a light such as 13Hz."
            )
        if command in keys:
            raise MuballError(f"The command {command} is given two keys; keep one of them.")
        keys[command] = _key_named(key)
    return keys


def keys_for(keys: KeyMap, commands: Sequence[str]) -> dict[str, str]:
    """The part of `keys` that a model with these `commands` can press, which may not be empty."""
    if not commands:
        raise MuballError(
            "A model that spots pictures gives no commands, so it cannot press keys; "
            "turn the keys off, or choose another model."
        )
    if usable := {command: key for command, key in keys.items() if command in commands}:
        return usable
    raise MuballError(
        f"This model never says {listing(list(keys))}, so no key would be pressed; "
        f"give a key to one of its commands: {listing(list(commands))}."
    )


def _key_named(name: str) -> str:
    key = _SYNONYMS.get(name, name)
    if key in NAMED_KEYS or (len(key) == 1 and key.isascii() and key.isalnum()):
        return key
    raise MuballError(
        f"'{name}' is no key that muball can press; give a letter, a digit, F1 to F12, or one of "
        f"{listing([key for key in NAMED_KEYS if not key[-1].isdigit()], most=20)}."
    )
