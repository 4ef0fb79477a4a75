"""The three ways of knowing when the player moves."""

from abc import ABC, abstractmethod
from dataclasses import replace

from acquisition.emg import BurstFinder
from acquisition.errors import MuballError
from acquisition.labels import MOVE
from acquisition.live.stream import Stream
from acquisition.recording import BAD_PREFIX, Event
from calibration.self_paced.protocol import WAIT_S

TAP = f"{BAD_PREFIX}tap"

_TAP_MARGIN_S = 1.0  # a tap is a movement too, and would be learnt in place of the imagined one
_SHORTEST_HOLD_S = 0.5
_BOUNCE_S = 0.15  # remote desktops repeat a held key as releases and presses


class Marker(ABC):
    """Finds spans that are not rest, in the stream's samples and in time order."""

    @property
    @abstractmethod
    def began(self) -> int | None:
        """Where a span that is still under way began."""

    @abstractmethod
    def finished_spans(self, last_call: bool = False) -> list[Event]:
        """Those not handed out before."""

    def key(self, down: bool) -> None:  # noqa: B027
        """The player's key went down or up just now."""

    def forget(self) -> None:  # noqa: B027
        """Drop a span that a key began and never ended, so that a missed tap swaps no more."""


class EmgMarker(Marker):
    """A movement is a burst in the stream's first EMG channel."""

    def __init__(self, stream: Stream) -> None:
        if not stream.layout.emg:
            raise MuballError(
                "No channel is set to EMG; set one under Connect, or mark movements with the key."
            )
        self.finder = BurstFinder(stream.layout.rate)
        self._stream, self._row = stream, stream.layout.channels.index(stream.layout.emg[0])
        self._cursor = stream.cursor(WAIT_S)
        self._first = self._cursor.sample

    @property
    def began(self) -> int | None:
        return None if self.finder.began is None else self._first + self.finder.began

    def finished_spans(self, last_call: bool = False) -> list[Event]:
        bursts = self.finder.push(self._stream.read(self._cursor).signal[self._row])
        if last_call:
            bursts += self.finder.flush()
        return [replace(burst, sample=self._first + burst.sample) for burst in bursts]


class KeyMarker(Marker):
    """A release counts once no press has followed it for a moment."""

    def __init__(self, stream: Stream) -> None:
        self._stream = stream
        self._began: int | None = None
        self._is_down = False
        self._let_go_at: int | None = None
        self._spans: list[Event] = []

    @property
    def began(self) -> int | None:
        return self._began

    def key(self, down: bool) -> None:
        self._settle()
        now = self._stream.sample_now()
        self._let_go_at = None if down else now
        if down and not self._is_down:
            self._is_down = True
            self._pressed(now)

    def finished_spans(self, last_call: bool = False) -> list[Event]:
        self._settle(last_call)
        spans, self._spans = self._spans, []
        return spans

    def forget(self) -> None:
        self._began = None

    def _settle(self, at_once: bool = False) -> None:
        at, stream = self._let_go_at, self._stream
        if at is not None and (
            at_once or stream.sample_now() - at > _BOUNCE_S * stream.layout.rate
        ):
            self._is_down, self._let_go_at = False, None
            self._released(at)

    @abstractmethod
    def _pressed(self, now: int) -> None: ...

    def _released(self, now: int) -> None:
        pass


class HeldKey(KeyMarker):
    """A movement lasts as long as the key is held."""

    def _pressed(self, now: int) -> None:
        self._began = now

    def _released(self, now: int) -> None:
        began, self._began = self._began, None
        if began is not None and now - began >= _SHORTEST_HOLD_S * self._stream.layout.rate:
            self._spans.append(Event(began, now - began, MOVE))


class Taps(KeyMarker):
    """A movement lies between two taps. The signal around each tap is marked bad."""

    def _pressed(self, now: int) -> None:
        margin = round(_TAP_MARGIN_S * self._stream.layout.rate)
        if self._began is None:
            self._began = now - margin
            return
        start, stop = self._began + 2 * margin, now - margin
        self._spans.append(Event(self._began, 2 * margin, TAP))
        if stop > start:
            self._spans.append(Event(start, stop - start, MOVE))
        self._spans.append(Event(stop, 2 * margin, TAP))
        self._began = None
