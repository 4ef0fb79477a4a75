"""Running the self-paced protocol."""

from collections.abc import Callable

from acquisition.labels import MOVE, REST
from acquisition.live.stream import Stream
from acquisition.recording import Event
from calibration.running import INTERRUPTED, ROUNDING_S, Moment, Presenter, Runner, Show
from calibration.self_paced.markers import EmgMarker, HeldKey, Marker, Taps
from calibration.self_paced.protocol import WAIT_S, Marking, SelfPaced

_MARKERS: dict[Marking, Callable[[Stream], Marker]] = {
    Marking.EMG: EmgMarker,
    Marking.HELD_KEY: HeldKey,
    Marking.TAPS: Taps,
}
_LOOK_EVERY_S = 0.5
_SHORTEST_REST_S = 0.5


class SelfPacedRunner(Runner):
    """Each movement is marked once it has ended, along with the rest before it."""

    def __init__(self, protocol: SelfPaced, stream: Stream, show: Presenter) -> None:
        super().__init__(stream, show)
        self._protocol = protocol
        self.marker: Marker = _MARKERS[protocol.marking](stream)
        self._elapsed = 0.0
        self._ticked_at: float | None = None
        self._shown: Moment | None = None
        self._rest_from: int | None = None  # None outside the free time

    @property
    def finished(self) -> bool:
        return self.seconds_left <= ROUNDING_S

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._protocol.seconds - self._elapsed)

    @property
    def due_in(self) -> float:
        return min(_LOOK_EVERY_S, self.seconds_left)

    @property
    def place(self) -> str:
        return "At your own pace"  # a count would change as each movement ends

    def key(self, down: bool) -> None:
        """The player's marking key went down or up just now."""
        if self._rest_from is not None:
            self.marker.key(down)

    def resume(self) -> None:
        if self.paused:
            self.marker = _MARKERS[self._protocol.marking](self._stream)
        super().resume()

    def _tick(self) -> None:
        self._keep_time()
        if WAIT_S <= self._elapsed < WAIT_S + self._protocol.free_s:
            if self._rest_from is None:
                self._rest_from = self._stream.sample_now()
            moment = Moment(Show.FREE)
        else:
            self._close()
            moment = Moment(
                Show.PAUSE, text="Sit still" if self._elapsed < WAIT_S else "Nearly done"
            )
        self._mark(self.marker.finished_spans())
        self._present(None if self.finished else moment)

    def _keep_time(self) -> None:
        now = self._stream.clock()
        self._elapsed += now - (now if self._ticked_at is None else self._ticked_at)
        self._ticked_at = now

    def _present(self, moment: Moment | None) -> None:
        if moment is None or moment != self._shown:
            self._shown = moment
            self._show(moment)

    def _interrupt(self) -> None:
        self._close()
        self._ticked_at = self._shown = None

    def _close(self) -> None:
        if self._rest_from is None:
            return
        self._mark(self.marker.finished_spans(last_call=True))
        now, began = self._stream.sample_now(), self.marker.began
        if began is None:
            self._mark_rest(now)
        else:
            self._mark([Event(began, max(0, now - began), INTERRUPTED)])
        self._rest_from = None

    def _mark(self, spans: list[Event]) -> None:
        if self._rest_from is None:
            return
        for span in spans:
            self._mark_rest(span.sample)
            self._stream.mark(span)
            self._rest_from = max(self._rest_from, span.stop)
            if span.label == MOVE:
                self.labelled_trials += 1

    def _mark_rest(self, stop: int) -> None:
        start = self._rest_from
        if start is not None and stop - start >= _SHORTEST_REST_S * self._stream.layout.rate:
            self._stream.mark(Event(start, stop - start, REST))
