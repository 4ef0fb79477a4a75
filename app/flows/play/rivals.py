"""The second player of a tug of war, or of a race in Roll."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from acquisition.clocks import Clock
from acquisition.errors import MuballError
from acquisition.files.in_use import scratch_folder
from acquisition.files.reading import read_recording
from acquisition.labels import MOVE
from acquisition.live.connection import Connection
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.flows.play.briefing import is_driven_by_thought
from app.flows.play.pilots import KeyboardPilot, Pilot, load_for_play, owning_pilot
from app.flows.sources import remembered_source
from app.library.library import Library
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.model import Model, ModelInfo
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run
from game.catalogue import ROLL, games_for

KEYBOARD, SIMULATED = "keyboard", "simulated"

_SKILL = 0.25  # beatable


@dataclass(frozen=True)
class Rival:
    """`who` is `KEYBOARD`, `SIMULATED`, or the path of a model that reads `source`."""

    who: str = SIMULATED
    source: str = ""

    def open(
        self,
        library: Library,
        clock: Clock,
        seed: int | None,
        pilot_for: Callable[[Model, Source], Pilot] | None = None,
        game: str = "tug",
    ) -> Pilot:
        """May block for seconds. `pilot_for` replaces the usual pilot, which decodes live."""
        pilot_for = pilot_for or (lambda model, own: owning_pilot(model, Connection(own, clock)))
        if self.who == KEYBOARD:
            return KeyboardPilot()
        if self.who == SIMULATED:
            return pilot_for(_simulated_model(), SimulatorSource(_SKILL, seed, clock))
        model = load_for_play(Path(self.who))
        if game == ROLL and not is_driven_by_thought(model.info):
            raise MuballError(
                "The second player's model needs lights or pictures, which only the first player "
                "is shown; choose one for steering, a switch or calm."
            )
        if game != ROLL and not can_tug(model.info):
            raise MuballError(
                "The second player's model is not for steering or calm, or has no rest; choose "
                "one that can both pull and rest."
            )
        if not self.source:
            raise MuballError("The second player has no source; name one, such as lsl:NAME.")
        return pilot_for(model, remembered_source(self.source, library, clock, seed))


def can_tug(info: ModelInfo) -> bool:
    """Whether a model can play a tug of war."""
    return "tug" in games_for(info.task, info.classes)


@cache
def _simulated_model() -> Model:
    from classifiers.training.trainer import train

    with scratch_folder() as folder:
        path = folder / "rival.vhdr"
        simulate_calibration(cued([MOVE], rounds=6, seed=0), path, skill=_SKILL, seed=0)
        options = TrainingOptions(method="tangent", channels=("C3", "Cz", "C4"))
        return train([Run(read_recording(path))], options)
