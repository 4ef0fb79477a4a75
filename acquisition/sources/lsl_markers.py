"""Events that another program publishes over LSL, in a stream of their own."""

from collections import deque
from contextlib import suppress

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.devices.lsl_inlet import LSL_ERRORS, Inlet, Offer, search
from acquisition.devices.lsl_kinds import is_marker_stream
from acquisition.markers import NO_MARKER, code_label
from acquisition.recording import Event
from acquisition.worker import Worker

NO_MARKERS = "none"

_SEARCH_S, _SEARCH_EVERY_S = 0.8, 1.0
_MOST_AT_ONCE = 256
_MOST_WAITING = 4096
_LONGEST_LABEL = 200


class MarkerStreams(Worker):
    """Follows the marker stream called `name`, or with no name all that come from `host`.

    It keeps searching, since a stimulus program is usually started after the headset.
    """

    def __init__(self, name: str, host: str, offers: list[Offer]) -> None:
        super().__init__("lsl-markers")
        self._name, self._host = name.casefold(), host
        self._inlets: dict[str, Inlet] = {}
        self._last_codes: dict[str, str] = {}
        self._waiting: deque[tuple[float, str]] = deque(maxlen=_MOST_WAITING)
        self._subscribe(offers)
        self.start()

    def events_in(self, moments: FloatArray, rate: float) -> list[Event]:
        """Return the markers up to a chunk's last sample, given the moment of each of its samples.

        A marker that came after its sample counts back from the chunk's first.
        """
        for uid, inlet in list(self._inlets.items()):
            try:
                self._collect(uid, inlet)
            except (*LSL_ERRORS, UnicodeDecodeError):
                del self._inlets[uid]
        if not moments.size:
            return []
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
            if offer.uid not in self._inlets and self._is_wanted(offer):
                with suppress(*LSL_ERRORS):
                    self._inlets[offer.uid] = Inlet(offer)

    def _is_wanted(self, offer: Offer) -> bool:
        if self._name:
            return offer.header.name.casefold() == self._name
        return is_marker_stream(offer.header) and offer.host == self._host

    def _collect(self, uid: str, inlet: Inlet) -> None:
        header = inlet.offer.header
        for values, moment in zip(*inlet.pull(_MOST_AT_ONCE), strict=True):
            label = " ".join(values[0].split()) if header.is_text else code_label(values[0])
            # A stream with a rate repeats its code for as long as that lasts.
            is_repeat = header.rate > 0 and label == self._last_codes.get(uid)
            self._last_codes[uid] = label
            if label not in NO_MARKER and not is_repeat:
                self._waiting.append((float(moment), label[:_LONGEST_LABEL]))
