"""Sources as the command line spells them."""

from pathlib import Path

from acquisition.clocks import Clock, real_time
from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.sources.brainflow_board import BoardSettings, BrainFlowSource, find_board
from acquisition.sources.replay import ReplaySource
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source


def make_source(
    spec: str,
    *,
    settings: BoardSettings | None = None,
    skill: float = DEFAULT_SKILL,
    seed: int | None = None,
    clock: Clock = real_time,
) -> Source:
    """The unopened source for "simulator", "replay:FILE" or "brainflow:BOARD"."""
    kind, _, detail = spec.partition(":")
    match kind.casefold(), bool(detail):
        case "simulator", False:
            return SimulatorSource(skill, seed, clock)
        case "replay", True:
            return ReplaySource(read_recording(Path(detail).expanduser()), clock)
        case "brainflow", True:
            return BrainFlowSource(find_board(detail), settings)
    raise MuballError(
        f"'{spec}' is not a source; use simulator, replay:FILE or brainflow:BOARD "
        "(such as brainflow:cyton)."
    )
