"""The three ways of knowing when the player moves."""

from abc import ABC, abstractmethod
from dataclasses import replace

from acquisition.errors import MuballError
from acquisition.labels import MOVE
from acquisition.live.stream import Stream
from acquisition.recording import BAD_PREFIX, Event
from calibration.self_paced.emg import BurstFinder
from calibration.self_paced.protocol import WAIT_S

TAP = f"{BAD_PREFIX}tap"

_TAP_MARGIN_S = 1.0  # a tap is a movement too, and would be learnt in place of the imagined one
_SHORTEST_HOLD_S = 0.5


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


class EmgMarker(Marker):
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
        bursts += self.finder.flush() if last_call else []
        return [replace(burst, sample=self._first + burst.sample) for burst in bursts]


class KeyMarker(Marker):
    def __init__(self, stream: Stream) -> None:
        self._stream = stream
        self._began: int | None = None
        self._spans: list[Event] = []

    @property
    def began(self) -> int | None:
        return self._began

    def finished_spans(self, last_call: bool = False) -> list[Event]:
        spans, self._spans = self._spans, []
        return spans


class HeldKey(KeyMarker):
    def key(self, down: bool) -> None:
        now = self._stream.sample_now()
        if down:
            self._began = now if self._began is None else self._began
            return
        began, self._began = self._began, None
        if began is not None and now - began >= _SHORTEST_HOLD_S * self._stream.layout.rate:
            self._spans.append(Event(began, now - began, MOVE))


class Taps(KeyMarker):
    def key(self, down: bool) -> None:
        if not down:
            return
        now, margin = self._stream.sample_now(), round(_TAP_MARGIN_S * self._stream.layout.rate)
        if self._began is None:
            self._began = now - margin
            return
        start, stop = self._began + 2 * margin, now - margin
        self._spans.append(Event(self._began, 2 * margin, TAP))
        self._spans += [Event(start, stop - start, MOVE)] * (stop > start)
        self._spans.append(Event(stop, 2 * margin, TAP))
        self._began = None
