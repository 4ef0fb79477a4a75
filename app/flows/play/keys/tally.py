"""What is said of the keypad once it has been stopped."""

from dataclasses import dataclass

from acquisition.errors import counted, listing
from app.library.history import PlayResult


@dataclass(frozen=True, kw_only=True)
class KeypadResult(PlayResult):
    """It has no rounds and no points, so it is never kept in a history."""

    seconds: float
    presses: dict[str, int]  # by command
    intended: dict[str, int] | None  # how often each was meant; known only under the autopilot


def presses_sentence(result: KeypadResult) -> str:
    """How often each command pressed, and was meant to."""
    counts = listing([f"{command} {count}" for command, count in result.presses.items()])
    total = sum(result.presses.values())
    presses = "1 press" if total == 1 else f"{total} presses"
    sentence = f"{presses} in {result.seconds:.0f} s on the keypad ({counts})"
    if result.intended is None:
        return f"{sentence}."
    return f"{sentence}, for {counted(sum(result.intended.values()), 'intended command')}."
