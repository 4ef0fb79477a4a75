"""Events that another program publishes over LSL, in a stream of their own."""

from collections import deque
from contextlib import suppress
from dataclasses import replace

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.devices.lsl_inlet import LSL_ERRORS, Inlet, Offer, search
from acquisition.devices.lsl_kinds import is_marker_stream
from acquisition.marker_messages import (
    FEWEST_REPEATS,
    LONGEST_STATE_STEP_S,
    cells_of,
    is_silence,
    labels_of,
    repeats_its_state,
    whole_message,
)
from acquisition.recording import Event
from acquisition.worker import Worker

NO_MARKERS = "none"

Message = tuple[float, list[str]]  # its moment on LSL's clock, and its cells

_SEARCH_S, _SEARCH_EVERY_S = 0.8, 1.0
_MOST_AT_ONCE = 256
_MOST_WAITING = 4096
_MOST_JUDGED = 64
_LONGEST_CELL = 200


class MarkerStreams(Worker):
    """Follows the marker stream called `name`, or with no name all that come from `host`.

    It keeps searching, since a stimulus program is usually started after the headset.
    """

    def __init__(self, name: str, host: str, offers: list[Offer]) -> None:
        super().__init__("lsl-markers")
        self._name, self._host = name.casefold(), host
        self._streams: dict[str, tuple[Inlet, CueSieve]] = {}
        self._waiting: deque[tuple[float, str]] = deque(maxlen=_MOST_WAITING)
        self._subscribe(offers)
        self.start()

    def events_in(self, moments: FloatArray, rate: float) -> list[Event]:
        """Return the markers up to a chunk's last sample, given the moment of each of its samples.

        A marker that came after its sample counts back from the chunk's first.
        """
        if not moments.size:
            return []
        for uid, (inlet, sieve) in list(self._streams.items()):
            try:
                rows, stamps = inlet.pull(_MOST_AT_ONCE)
            except (*LSL_ERRORS, UnicodeDecodeError):
                del self._streams[uid]
                self._waiting += sieve.cues([], now=np.inf)
            else:
                messages = list(zip(stamps.tolist(), map(cells_of, rows), strict=True))
                self._waiting += sieve.cues(messages, now=moments[-1])
        due = sorted(marker for marker in self._waiting if marker[0] <= moments[-1])
        events = []
        for moment, label in due:
            self._waiting.remove((moment, label))
            nearest = int(np.abs(moments - moment).argmin())
            earlier = round(min(0.0, moment - moments[0]) * rate)
            events.append(Event(nearest + earlier, 0, label))
        return events

    def _work(self) -> None:
        while not self._stopping.wait(_SEARCH_EVERY_S):
            self._subscribe(search(_SEARCH_S))

    def _subscribe(self, offers: list[Offer]) -> None:
        for offer in offers:
            if offer.uid not in self._streams and self._is_wanted(offer):
                with suppress(*LSL_ERRORS):
                    self._streams[offer.uid] = Inlet(offer), CueSieve()

    def _is_wanted(self, offer: Offer) -> bool:
        if self._name:
            return offer.header.name.casefold() == self._name
        return is_marker_stream(offer.header) and offer.host == self._host


class CueSieve:
    """Passes all of one stream's messages, or only the changes if it keeps repeating its state."""

    def __init__(self) -> None:
        self._unjudged: list[Message] = []
        self._recent: deque[Message] = deque(maxlen=_MOST_JUDGED)
        self._runs: deque[Event] = deque(maxlen=_MOST_JUDGED)

    def cues(self, messages: list[Message], now: float) -> list[tuple[float, str]]:
        """Return each cue's moment and label.

        A stream's first two messages are held back for a moment, to see whether repeats follow.
        """
        self._unjudged += messages
        is_too_early = len(self._recent) + len(self._unjudged) < FEWEST_REPEATS
        if not self._unjudged or (
            is_too_early and now - self._unjudged[-1][0] < LONGEST_STATE_STEP_S
        ):
            return []
        messages, self._unjudged = self._unjudged, []
        context = [cells for _, cells in (*self._recent, *messages)]
        states = labels_of(context)[-len(messages) :]
        self._recent += messages
        is_change = [self._count(state) for state in states]
        if self._repeats_its_state():
            judged = zip(messages, states, is_change, strict=True)
            messages = [each for each, state, is_new in judged if is_new and not is_silence(state)]
        return [(moment, _label(cells)) for moment, cells in messages if any(cells)]

    def _count(self, state: str) -> bool:
        """Add a message to the runs, and return whether it begins one."""
        if self._runs and self._runs[-1].label == state:
            self._runs[-1] = replace(self._runs[-1], length=self._runs[-1].length + 1)
            return False
        self._runs.append(Event(0, 1, state))
        return True

    def _repeats_its_state(self) -> bool:
        *ended, latest = self._runs
        # A run that has only just begun may yet be a long one.
        runs = [*ended, latest] if latest.length >= FEWEST_REPEATS else ended
        steps = np.diff([moment for moment, _ in self._recent])
        return bool(steps.size) and repeats_its_state(runs, float(np.median(steps)))


def _label(cells: list[str]) -> str:
    return whole_message([" ".join(cell.split())[:_LONGEST_CELL] for cell in cells])
