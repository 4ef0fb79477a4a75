"""The games that a player has played."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

import msgspec

from acquisition.files.documents import editing, read_document, typed

FORMAT_VERSION = 2  # of games.json. In version 1, a run of Roll had no score and no league.


@dataclass(frozen=True, kw_only=True)
class PlayResult:
    """How one game went."""

    game: str
    decisions: int
    points: int
    rounds: int
    chance_points: float
    bits_per_minute: float
    rival_points: int | None = None
    assistance: bool = False  # whether any round was given more time
    latency_ms_p99: float | None = None  # from a sample's arrival to the frame that acts on it
    frame_ms_p99: float | None = None  # to step and draw one frame
    simulated: bool
    played: str = ""  # when, once it is in a history


@dataclass(frozen=True, kw_only=True)
class RollResult(PlayResult):
    """In Roll a round is a choice of a way, and earns its point unless that way was a mistake."""

    course: str
    pair: tuple[str, str]  # what took the left branch, and the right
    finished: bool
    seconds: float
    choices: int
    choices_as_intended: int | None  # known only under the autopilot
    gems: int
    gems_for_a_star: int | None
    falls: int  # from bridges
    luck_gems: float  # the mean of the runs of luck
    luck_runs_as_good: int
    beat_luck: bool
    score: int = 0
    active_share: float = 0.0  # of the time, in which the signal had a say
    league: str = ""
    gems_on_the_way: int = 0  # that the right ways held, as far as the marble came
    longest_streak: int = 0
    biggest_pot: int = 0  # that was banked
    calls: int = 0  # of the choices
    swaps: int | None = None  # how often a better model took over, if the game was learnt from
    rival_score: int | None = None  # of a second player, or of another player's ghost


def read_history(path: Path) -> list[PlayResult]:
    """Oldest first. An entry that cannot be read is passed over, and stays in the file."""
    results = []
    for entry in typed(read_document(path), "games", list[object]()):
        with suppress(msgspec.ValidationError, ValueError):
            is_roll = isinstance(entry, dict) and "course" in entry
            result = msgspec.convert(entry, RollResult if is_roll else PlayResult)
            datetime.fromisoformat(result.played)
            if result.rounds > 0:
                results.append(result)
    return results


def add_to_history(path: Path, result: PlayResult) -> None:
    """Append `result`, dated now."""
    dated = replace(result, played=datetime.now().astimezone().isoformat(timespec="seconds"))
    with editing(path, FORMAT_VERSION) as history:
        history["games"] = [*typed(history, "games", list[object]()), msgspec.to_builtins(dated)]
