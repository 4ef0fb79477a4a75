"""Flashing the pictures on time, and checking the player's count."""

from collections.abc import Generator
from dataclasses import dataclass

import numpy as np

from acquisition.labels import NONTARGET, TARGET
from acquisition.live.stream import Stream
from acquisition.recording import Event
from calibration.rsvp.protocol import AFTER_S, BREAK_S, CROSS_S, Block, Rsvp
from calibration.running import INTERRUPTED, ROUNDING_S, Moment, Presenter, Runner, Show

_FRAME_S = 1 / 60
_QUESTION_POLL_S = 0.5
_MOST_PICTURES = 10**6

Steps = Generator[float, None, None]
"""Shows a moment, then yields the clock time at which to go on."""


@dataclass(frozen=True)
class Timing:
    """`jitter_ms` is how the intervals spread. A picture over a frame late has `dropped` one."""

    pictures: int
    jitter_ms: float
    dropped: int


class RsvpRunner(Runner):
    """Each picture is stamped right after it is shown. After a pause, its block goes on."""

    def __init__(self, protocol: Rsvp, stream: Stream, show: Presenter) -> None:
        super().__init__(stream, show)
        self.counts: list[tuple[int, int]] = []  # the player's, and the true one
        self.shown_targets = 0  # since the last cross
        self._blocks = protocol.blocks
        self._block = self._picture = 0
        self._random = np.random.default_rng(protocol.seed)
        self._answer: int | None = None
        self._asking = False
        self._last_sample: int | None = None
        self._lateness: list[float] = []
        self._interval_errors: list[float] = []
        self._steps, self._due_at = self._walk(), -np.inf

    @property
    def finished(self) -> bool:
        return self._block >= len(self._blocks)

    @property
    def seconds_left(self) -> float:
        blocks = self._blocks[self._block :]
        return sum(b.seconds for b in blocks) - (self._picture / blocks[0].rate_hz if blocks else 0)

    @property
    def due_in(self) -> float:
        return max(0.0, self._due_at - self._stream.clock())

    @property
    def place(self) -> str:
        practice = sum(block.practice for block in self._blocks)
        number = self._block + 1 - practice
        return f"Block {number} of {len(self._blocks) - practice}" if number > 0 else "Practice"

    @property
    def timing(self) -> Timing:
        jitter_ms = 1000 * float(np.std(self._interval_errors or [0]))
        dropped = sum(late > _FRAME_S for late in self._lateness)
        return Timing(len(self._lateness), jitter_ms, dropped)

    def answer(self, count: int) -> None:
        if self._asking:
            self._answer, self._due_at = count, -np.inf

    def _tick(self) -> None:
        if self.due_in <= ROUNDING_S:
            self._due_at = next(self._steps, 0.0)

    def _interrupt(self) -> None:
        if self._last_sample is not None:  # the last pictures' responses are not yet in
            self._stream.mark(Event(self._stream.sample_now(), 0, INTERRUPTED))
        if self._picture == len(self._blocks[self._block].targets) and not self._asking:
            self._block, self._picture = self._block + 1, 0
        self._steps, self._due_at, self._last_sample = self._walk(), -np.inf, None

    def _walk(self) -> Steps:
        while not self.finished:
            block = self._blocks[self._block]
            if not self._asking:
                yield from self._flash(block)
            yield from self._ask(block)
            self._block, self._picture = self._block + 1, 0
        self._show(None)

    def _flash(self, block: Block) -> Steps:
        clock, interval = self._stream.clock, 1 / block.rate_hz
        self.shown_targets = 0
        text = "Count again from zero" if self._picture else "Count the targets"
        self._show(Moment(Show.CROSS, practice=block.practice, text=text))
        yield (due_at := clock() + CROSS_S)
        shown_at = None
        for is_target in block.targets[self._picture :]:
            label, number = (
                TARGET if is_target else NONTARGET,
                self._random.integers(_MOST_PICTURES),
            )
            self._show(Moment(Show.PICTURE, label, block.practice, int(number)))
            before, shown_at = shown_at, clock()
            self._picture += 1
            self.shown_targets += is_target
            if not block.practice:
                self._last_sample = self._stream.sample_now()
                self._stream.mark(Event(self._last_sample, 0, label))
                self.labelled_trials += 1
                self._lateness.append(shown_at - due_at)
                self._interval_errors += [shown_at - before - interval] if before else []
            # After a stall the beat starts anew; catching up would flash faster than was asked.
            yield (due_at := (shown_at if shown_at - due_at > _FRAME_S else due_at) + interval)
        self._show(Moment(Show.CROSS, practice=block.practice))
        yield clock() + AFTER_S
        self._last_sample = None

    def _ask(self, block: Block) -> Steps:
        self._asking = True
        self._show(Moment(Show.QUESTION, practice=block.practice))
        while self._answer is None:
            yield self._stream.clock() + _QUESTION_POLL_S
        said, true, self._answer, self._asking = self._answer, self.shown_targets, None, False
        self.counts += [] if block.practice else [(said, true)]
        text = f"Right: {true}." if said == true else f"There were {true}, and you counted {said}."
        rest = " Take a short break." if block.pause_s >= BREAK_S else ""
        self._show(Moment(Show.PAUSE, practice=block.practice, text=text + rest))
        yield self._stream.clock() + block.pause_s
