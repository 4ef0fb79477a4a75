"""Which command presses which key, as in "left=Left,right=Right,go=tap:Enter"."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from acquisition.errors import MuballError, listing
from acquisition.labels import GO, HELD_CLASSES, REST, spelt_out
from acquisition.lights import light_in
from app.flows.play.keys.presser import NAMED_KEYS
from app.library.keys import recall_keys
from app.library.players import Player
from classifiers.model import ModelInfo
from classifiers.tasks import TASKS
from game.rules.buttons import Binding
from game.rules.spot import DESTINATIONS

KeyMap = Mapping[str, str]
"""From a command to its key: "left" to hold that key, or "tap:left" to press it once."""

EXAMPLE = "left=Left,right=tap:Enter,go=space"

_COMMANDS = (*HELD_CLASSES, GO, *DESTINATIONS)
_TAP, _HOLD = "tap", "hold"
# Any other key that is held types itself over and over.
_USUALLY_HELD = ("left", "right", "up", "down", "w", "a", "s", "d", "shift", "ctrl", "alt")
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
        if command not in _COMMANDS and not light_in(command):
            raise MuballError(
                f"'{command}' is no command; the commands are {listing(_COMMANDS, most=20)}, "
                "or a light such as 13Hz."
            )
        if command in keys:
            raise MuballError(f"The command {command} is given two keys; keep one of them.")
        keys[command] = text_of(binding_in(key))
    return keys


def keys_for(keys: KeyMap, commands: Sequence[str]) -> dict[str, str]:
    """The part of `keys` that a model with these `commands` can press, which may not be empty."""
    if not commands:
        raise MuballError(
            "A model that spots pictures presses keys only on the keypad; "
            "choose that in place of this game, or turn the keys off."
        )
    if usable := {command: key for command, key in keys.items() if command in commands}:
        return usable
    raise MuballError(
        f"This model never says {listing(list(keys))}, so no key would be pressed; "
        f"give a key to one of its commands: {listing(list(commands))}."
    )


def commands_of(info: ModelInfo) -> tuple[str, ...]:
    """All that this model can give a key to. If it spots pictures, those are its commands."""
    return TASKS[info.task].commands(info.classes) or tuple(DESTINATIONS)


def can_be_held(command: str) -> bool:
    """A switch's firing and the choice of a picture last no time, so they always tap."""
    return command != GO and command not in DESTINATIONS


def saved_keys(player: Player, commands: Sequence[str]) -> dict[str, str]:
    """The player's keys for these commands, but for any that this muball cannot press."""
    keys = {}
    for command, text in recall_keys(player).items():
        with suppress(MuballError):
            keys[command] = text_of(binding_in(text))
    return {command: keys[command] for command in commands if command in keys}


def bindings_in(keys: KeyMap) -> dict[str, Binding]:
    """What each command presses, and how."""
    bindings = {command: binding_in(text) for command, text in keys.items()}
    return {
        command: Binding(binding.key, binding.is_tap or not can_be_held(command))
        for command, binding in bindings.items()
    }


def keypad_bindings(keys: KeyMap, commands: Sequence[str]) -> dict[str, Binding]:
    """With no `keys` the keypad is only tried out: every command but rest taps a blank key."""
    if keys:
        return bindings_in(keys_for(keys, commands))
    return {command: Binding("", is_tap=True) for command in commands if command != REST}


def key_names(keys: KeyMap) -> set[str]:
    """All the keys that may be pressed, such as "enter", be they held or tapped."""
    return {binding_in(text).key for text in keys.values()}


def binding_in(text: str) -> Binding:
    """Read "Left", "hold:Left" or "tap:Enter"."""
    how, _, name = (part.strip().lower() for part in text.rpartition(":"))
    if how not in ("", _HOLD, _TAP):
        raise MuballError(f"'{how}' is no way to press a key; write tap:KEY, or KEY to hold it.")
    return Binding(_key_named(name or text), is_tap=how == _TAP)


def text_of(binding: Binding) -> str:
    """As a `KeyMap` has it."""
    return f"{_TAP}:{binding.key}" if binding.is_tap else binding.key


def usual_binding(name: str) -> Binding:
    """The key of that name: held if games steer with it, and otherwise tapped."""
    key = _key_named(name)
    return Binding(key, is_tap=key not in _USUALLY_HELD)


def _key_named(name: str) -> str:
    key = _SYNONYMS.get(name.lower(), name.lower())
    if key in NAMED_KEYS or (len(key) == 1 and key.isascii() and key.isalnum()):
        return key
    raise MuballError(
        f"'{name}' is no key that muball can press; give a letter, a digit, F1 to F12, or one of "
        f"{listing([key for key in NAMED_KEYS if not key[-1].isdigit()], most=20)}."
    )
