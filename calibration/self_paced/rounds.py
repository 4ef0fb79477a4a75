"""Running the self-paced protocol in rounds, with all the news kept for the breaks."""

from collections.abc import Iterator
from dataclasses import replace

from acquisition.errors import counted
from acquisition.labels import MOVE
from acquisition.live.stream import Stream
from acquisition.recording import Event
from calibration.running import CHECKING, Moment, Presenter, Show
from calibration.self_paced.gems import HASTY, Fault, judge_movements
from calibration.self_paced.protocol import BREAK_S, ROUND_S, USUAL_PACE_S, SelfPacedRounds
from calibration.self_paced.runner import SelfPacedRunner
from calibration.tally import Prize, Tally

_POLL_S = 0.5
_SETTLE_S = 2.0  # the brain answers the cross's return, so nothing is labelled yet
_QUIET_S = 3.0  # of rest before a break, so that no label holds a movement's end and the news
_MOST_OVERTIME_S = 25.0  # a movement that outlasts this is a missed tap or a stuck key
_FAREWELL_S = 3.0

_OPENING = "Each movement wins a gem. Nothing shows until the next break, in a minute."
_NONE_FOUND = "No movement was found in that round. Check the key or the EMG electrodes."


class RoundsRunner(SelfPacedRunner):
    """Within a round, nothing that it shows or tells changes. No break cuts a movement short."""

    hedge = "about "

    def __init__(self, protocol: SelfPacedRounds, stream: Stream, show: Presenter) -> None:
        super().__init__(protocol, stream, show)
        self._goal = protocol.movements
        self._round = 0
        self._spans: list[Event] = []  # all that the marker found in the rounds
        self._told: list[Fault | None] = []  # the verdicts so far, as of the last break
        self._is_in_break = self._is_over = False
        self._settled_at = 0.0
        self._free_s = 0.0  # of the rounds that are over
        self._moments = self._walk()

    @property
    def finished(self) -> bool:
        return self._is_over

    @property
    def seconds_left(self) -> float:
        return 0.0 if self._is_over else USUAL_PACE_S * (self._goal - self.gems)

    @property
    def due_in(self) -> float:
        return _POLL_S

    @property
    def place(self) -> str:
        return f"Round {max(1, self._round)}"

    @property
    def is_between_blocks(self) -> bool:
        return self._is_in_break

    @property
    def gems(self) -> int:
        """Those that the player has been told of."""
        return min(self._goal, self._told.count(None))

    @property
    def tally(self) -> Tally:
        return Tally(self._goal, (Prize.GEM,) * self.gems, f"{self.gems} of {self._goal} gems")

    @property
    def why_finished(self) -> str:
        if self.gems == self._goal:
            return f"You won all {self._goal} gems."
        return f"The time is up, and you won {self.tally.summary}."

    def key(self, down: bool) -> None:
        """Heard in the breaks too, or a movement begun in one would pass for rest."""
        if not self.paused:
            self.marker.key(down)

    def resume(self) -> None:
        self._settled_at = self._elapsed + _SETTLE_S if self.paused else self._settled_at
        super().resume()

    def _tick(self) -> None:
        self._keep_time()
        self._mark(self.marker.finished_spans())
        moment = next(self._moments, None)
        self._is_over = moment is None
        self._present(moment)

    def _walk(self) -> Iterator[Moment]:
        """What to show, tick by tick."""
        news = _OPENING
        while self.gems < self._goal and self._free_s < self._protocol.free_s:
            yield from self._take_break(news)
            yield from self._play_round()
            known, self._told = len(self._told), self._verdicts()
            news = _news_of(self._told[known:])
        yield from self._for(_FAREWELL_S, Moment(Show.PAUSE, text=self.why_finished))

    def _take_break(self, news: str) -> Iterator[Moment]:
        self._is_in_break = True
        yield from self._for(BREAK_S, Moment(Show.PAUSE, text=news))
        while self.held:
            yield Moment(Show.PAUSE, text=CHECKING)
        self._is_in_break = False

    def _play_round(self) -> Iterator[Moment]:
        self._round += 1
        began, self._settled_at = self._elapsed, self._elapsed + _SETTLE_S
        seconds = min(ROUND_S, self._protocol.free_s - self._free_s)
        while not self._is_round_over(overtime_s=self._elapsed - began - seconds):
            if self._rest_from is None and self._elapsed >= self._settled_at:
                self._rest_from = self._stream.sample_now()
            yield Moment(Show.FREE)
        self._close()
        self.marker.forget()
        self._free_s += self._elapsed - began

    def _is_round_over(self, overtime_s: float) -> bool:
        is_due = overtime_s >= 0 or self._verdicts().count(None) >= self._goal
        return overtime_s >= _MOST_OVERTIME_S or (is_due and self._is_quiet())

    def _is_quiet(self) -> bool:
        quiet_from = self._stream.n_samples - _QUIET_S * self._stream.layout.rate
        return self.marker.began is None and all(span.stop <= quiet_from for span in self._spans)

    def _for(self, seconds: float, moment: Moment) -> Iterator[Moment]:
        end = self._elapsed + seconds
        while self._elapsed < end:
            yield moment

    def _verdicts(self) -> list[Fault | None]:
        return judge_movements(self._spans, self._stream.layout.rate)

    def _mark(self, spans: list[Event]) -> None:
        if (start := self._rest_from) is not None:
            spans = [
                replace(span, label=HASTY) if span.label == MOVE and span.sample < start else span
                for span in spans
            ]
            self._spans += spans
            super()._mark(spans)


def _news_of(verdicts: list[Fault | None]) -> str:
    """A sentence on a round's gems, and one on its last fault."""
    won = [f"That round won {counted(verdicts.count(None), 'gem')}."] if None in verdicts else []
    advice = [fault.value for fault in verdicts if fault]
    return " ".join(won + advice[-1:]) or _NONE_FOUND
