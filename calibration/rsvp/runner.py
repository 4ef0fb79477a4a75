"""Flashing the pictures on time, and checking the player's count."""

from collections.abc import Generator

import numpy as np

from acquisition.labels import NONTARGET, TARGET
from acquisition.live.stream import Stream
from acquisition.recording import Event
from calibration.rsvp.counting import tally_of
from calibration.rsvp.protocol import AFTER_S, BREAK_S, CROSS_S, Block, Rsvp
from calibration.rsvp.timing import USUAL_REFRESH_HZ, Timing, judge_timing
from calibration.running import CHECKING, INTERRUPTED, ROUNDING_S, Moment, Presenter, Runner, Show
from calibration.tally import Tally

_POLL_S = 0.5
_MOST_PICTURES = 10**6

Steps = Generator[float, None, None]
"""Shows a moment, then yields the clock time at which to go on."""


class RsvpRunner(Runner):
    """Each picture is stamped right after it is shown. After a pause, its block goes on."""

    def __init__(self, protocol: Rsvp, stream: Stream, show: Presenter) -> None:
        super().__init__(stream, show)
        self.counts: list[tuple[int, int]] = []  # the player's, and the true one
        self.shown_targets = 0  # since the last cross
        self.refresh_hz = USUAL_REFRESH_HZ  # the display's, once the window has told it
        self._blocks = protocol.blocks
        self._block = self._picture = 0
        self._random = np.random.default_rng(protocol.seed)
        self._answer: int | None = None
        self._asking = False
        self._is_in_block = False  # from its cross until its count is given
        self._last_sample: int | None = None
        self._lateness: list[float] = []
        self._intervals: list[tuple[float, float]] = []  # actual and planned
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
        practice = len([block for block in self._blocks if block.practice])
        number = self._block + 1 - practice
        return f"Block {number} of {len(self._blocks) - practice}" if number > 0 else "Practice"

    @property
    def is_between_blocks(self) -> bool:
        return not self._is_in_block

    @property
    def tally(self) -> Tally:
        return tally_of(self.counts, len([block for block in self._blocks if not block.practice]))

    @property
    def why_finished(self) -> str:
        return "That was the last block."

    @property
    def timing(self) -> Timing:
        """How punctual the pictures have been so far."""
        return judge_timing(self._lateness, self._intervals, self.refresh_hz)

    def answer(self, count: int) -> None:
        """Take the player's count of the targets, if it is being asked for."""
        if self._asking:
            self._answer, self._due_at = count, -np.inf

    def _tick(self) -> None:
        if self.due_in <= ROUNDING_S:
            self._due_at = next(self._steps, 0.0)

    def _interrupt(self) -> None:
        if self._last_sample is not None:  # the last pictures' responses are not yet in
            self._stream.mark(Event(self._stream.sample_now(), 0, INTERRUPTED))
        if self._picture == len(self._blocks[self._block].targets) and not self._asking:
            self._block, self._picture, self._is_in_block = self._block + 1, 0, False
        self._steps, self._due_at, self._last_sample = self._walk(), -np.inf, None

    def _walk(self) -> Steps:
        while not self.finished:
            block = self._blocks[self._block]
            while self.held:
                self._show(Moment(Show.PAUSE, text=CHECKING))
                yield self._stream.clock() + _POLL_S
            if not self._asking:
                yield from self._flash(block)
            yield from self._ask(block)
            self._block, self._picture = self._block + 1, 0
        self._show(None)

    def _flash(self, block: Block) -> Steps:
        clock, interval = self._stream.clock, 1 / block.rate_hz
        self.shown_targets, self._is_in_block = 0, True
        text = "Count again from zero" if self._picture else "Count the targets"
        self._show(Moment(Show.CROSS, practice=block.practice, text=text))
        due_at = clock() + CROSS_S
        yield due_at
        shown_at = None
        for is_target in block.targets[self._picture :]:
            label = TARGET if is_target else NONTARGET
            number = self._random.integers(_MOST_PICTURES)
            self._show(Moment(Show.PICTURE, label, block.practice, int(number)))
            before, shown_at = shown_at, clock()
            self._picture += 1
            if is_target:
                self.shown_targets += 1
            if not block.practice:
                self._last_sample = self._stream.sample_now()
                self._stream.mark(Event(self._last_sample, 0, label))
                self.labelled_trials += 1
                self._lateness.append(shown_at - due_at)
                if before is not None:
                    self._intervals.append((shown_at - before, interval))
            # After a stall the beat starts anew; catching up would flash faster than was asked.
            has_stalled = shown_at - due_at > 1 / self.refresh_hz
            due_at = (shown_at if has_stalled else due_at) + interval
            yield due_at
        self._show(Moment(Show.CROSS, practice=block.practice))
        yield clock() + AFTER_S
        self._last_sample = None

    def _ask(self, block: Block) -> Steps:
        self._asking = True
        self._show(Moment(Show.QUESTION, practice=block.practice))
        while self._answer is None:
            yield self._stream.clock() + _POLL_S
        said, true, self._answer, self._asking = self._answer, self.shown_targets, None, False
        self._is_in_block = False
        if not block.practice:
            self.counts.append((said, true))
        text = f"Right: {true}." if said == true else f"There were {true}, and you counted {said}."
        rest = " Take a short break." if block.pause_s >= BREAK_S else ""
        self._show(Moment(Show.PAUSE, practice=block.practice, text=text + rest))
        yield self._stream.clock() + block.pause_s
