"""Keeping a game and its stream in step: cues and pictures, in whichever way they must flow."""

from collections import deque
from collections.abc import Sequence

from acquisition.labels import NONTARGET, TARGET, class_of, is_picture
from acquisition.live.stream import Stream
from acquisition.recording import Event
from app.flows.play.pilots import BrainPilot
from calibration.running import INTERRUPTED
from game.rules.flashing import Flash
from game.rules.playable import Playable, Round
from game.rules.rounds import Dealer


def replayed_rounds(cues: Sequence[Event], stream: Stream) -> Dealer:
    """Ask what the recorded person was asked, when they were, so that points mean something."""
    waiting = deque(cues)

    def deal() -> Round | None:
        if not waiting or waiting[0].sample > stream.n_samples:
            return None
        cue = waiting.popleft()
        return Round(cue.label, (cue.stop - stream.n_samples) / stream.layout.rate)

    return deal


class RoundMarker:
    """Marks each finished round as a cue, or as bad if it was paused, so a game can teach."""

    def __init__(self, game: Playable, stream: Stream) -> None:
        self._game, self._stream = game, stream
        self._round: Round | None = None
        self._began = 0
        self._was_paused = False

    def follow(self) -> None:
        """Call before every frame."""
        if self._game.control.paused:
            self._was_paused = True
        if self._game.round is self._round:
            return
        now = self._stream.sample_now()
        if self._round:
            label = INTERRUPTED if self._was_paused else self._round.wanted
            self._stream.mark(Event(self._began, now - self._began, label))
        self._round, self._began, self._was_paused = self._game.round, now, False


class PictureMarker:
    """Stamps each flash of a game on the stream as it is shown, for the decoder to read."""

    def __init__(self, game: Playable, pilot: BrainPilot) -> None:
        self._game, self._pilot = game, pilot
        self._last: Flash | None = None

    def shown(self, flash: Flash | None) -> None:
        """A frame with this flash in it has just been painted."""
        if flash is None or flash == self._last:
            return
        self._last, pilot = flash, self._pilot
        source, stream = pilot.connection.source, pilot.connection.stream
        source.see_picture(attended=flash.picture == pilot.intent)
        sample = stream.sample_now()
        pilot.pictures[sample] = flash.picture
        stream.mark(Event(sample, 0, TARGET if flash.picture == self._game.intent else NONTARGET))


class ReplayedPictures:
    """Flashes the game's pictures when a recording's came, the wanted one for each target."""

    def __init__(self, game: Playable, pilot: BrainPilot) -> None:
        assert game.flasher
        game.flasher.by_itself = False
        self._game, self._flasher, self._pilot = game, game.flasher, pilot
        self._cursor = pilot.connection.stream.cursor()

    def follow(self) -> None:
        """Call before every frame."""
        labels = self._pilot.labels
        for event in self._pilot.connection.stream.read(self._cursor).events:
            if not is_picture(event.label, labels):
                continue
            was_target = class_of(event.label, labels) == TARGET
            if flash := self._flasher.stand_in(was_target, self._game.intent):
                self._pilot.pictures[event.sample] = flash.picture
