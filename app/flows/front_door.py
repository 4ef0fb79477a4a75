"""What a player should do next, and the simulated players who stand in for a headset."""

from enum import Enum, auto

from acquisition.live.connection import Connection
from acquisition.simulation.player import BEGINNER_SKILL, DEFAULT_SKILL
from acquisition.sources.simulator import SimulatorSource
from app.flows.calibrate import DEMO_PROTOCOLS, fast_forward
from app.flows.inputs import input_files
from app.flows.train import TrainModel
from app.flows.ways import may_work, models_for
from app.library.library import Library
from app.library.players import Player
from calibration.cued import cued
from classifiers.tasks import STEER

EXPERT, BEGINNER = SimulatorSource.name, "Simulated beginner"
SIMULATED_SKILLS = {EXPERT: DEFAULT_SKILL, BEGINNER: BEGINNER_SKILL}  # by the player's name


class Next(Enum):
    """The one thing that Home's large button does."""

    TRY = auto()
    CONNECT = auto()
    CALIBRATE = auto()
    PLAY = auto()


def next_for(library: Library, player: Player, connection: Connection | None) -> Next:
    """A player with a model that may work can play at once, if there is a signal to return to."""
    can_play = any(m.info and may_work(m.info) for m in models_for(player, connection))
    if connection:
        return Next.PLAY if can_play else Next.CALIBRATE
    if usual_source(library, player):
        return Next.PLAY if can_play else Next.CONNECT
    return Next.TRY


def usual_source(library: Library, player: Player) -> str:
    """The one to reconnect to for this player, as the command line spells it. Empty if none is."""
    newest = next((model.info for model in player.models(most=1)), None)
    if newest and newest.simulated:
        return "simulator"
    return "" if player.name in SIMULATED_SKILLS else library.setting("device", "")


def train_simulated_player(player: Player, seed: int | None) -> None:
    """Give one of the simulated players a calibration and a model, unless it has a model."""
    if any(model.info and model.info.simulated for model in player.models()):
        return
    # A beginner needs a whole calibration, as a real person does.
    protocol = cued(seed=seed) if player.name == BEGINNER else DEMO_PROTOCOLS[STEER](seed)
    path, _ = fast_forward(protocol, player, SIMULATED_SKILLS[player.name], seed)
    files = input_files([each for each in player.recordings() if each.path == path])
    TrainModel(files, player.new_model_path())(lambda done, doing: None)
