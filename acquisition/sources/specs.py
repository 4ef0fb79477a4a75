"""Sources as the command line spells them."""

from dataclasses import replace
from pathlib import Path

from acquisition.clocks import Clock, real_time
from acquisition.devices.boards import find_board
from acquisition.devices.headsets import BoardSettings
from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.labels import LabelMap
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.sources.brainflow_board import BrainFlowSource
from acquisition.sources.lsl_stream import LslSource
from acquisition.sources.puppet import read_puppet
from acquisition.sources.replay import ReplaySource
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source


def standard_spec(spec: str) -> str:
    """Return the one spelling of a device, under which its settings are remembered."""
    kind, colon, detail = spec.partition(":")
    kind = kind.casefold()
    return kind + colon + (find_board(detail).key if kind == "brainflow" and detail else detail)


def make_source(
    spec: str,
    *,
    settings: BoardSettings | None = None,
    montage: tuple[str, ...] = (),
    hints: Hints | None = None,
    skill: float = DEFAULT_SKILL,
    seed: int | None = None,
    clock: Clock = real_time,
    labels: LabelMap | None = None,
    markers: str = "",
) -> Source:
    """Return the unopened source that `spec` names.

    That is "simulator", "puppet:FILE[,FILE...]", "replay:FILE", "brainflow:BOARD" or "lsl:NAME".
    `labels` says which class each of a recording's labels stands for, and `markers` names the
    marker stream to read beside an LSL stream.
    """
    kind, _, detail = spec.partition(":")
    match kind.casefold(), bool(detail):
        case "simulator", False:
            return SimulatorSource(skill, seed, clock)
        case "puppet", True:
            hints = replace(hints or Hints(), electrodes=montage)
            return read_puppet(detail, hints, labels, seed, clock)
        case "replay", True:
            hints = replace(hints or Hints(), electrodes=montage)
            return ReplaySource(read_recording(Path(detail).expanduser(), hints), clock, labels)
        case "brainflow", True:
            return BrainFlowSource(find_board(detail), settings, montage)
        case "lsl", True:
            return LslSource(detail, montage, markers, hints)
    raise MuballError(
        f"'{spec}' is not a source; use simulator, puppet:FILE, replay:FILE, lsl:NAME or "
        "brainflow:BOARD (such as brainflow:cyton)."
    )
