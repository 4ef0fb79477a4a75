"""Decoding, scoring and retraining, in step with the trials of a calibration by playing."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from acquisition.labels import MOVE, MOVEMENTS
from acquisition.live.stream import Batch, Stream, joined
from acquisition.recording import Event, Recording
from app.flows.coaching.answers import Answer, answer_in, can_answer
from app.flows.coaching.learner import Examples, Learner
from calibration.coached.protocol import Coached
from calibration.coached.runner import CoachedRunner
from calibration.coached.score import Ending, RunningScore
from calibration.looks import LOOK_AFTER_ROUNDS, note_look
from classifiers.decoding.decoder import Decoder
from classifiers.decoding.streaming import StreamDecoder
from classifiers.model import Model
from classifiers.tasks.task import REACTION_S
from classifiers.training.trials import Run
from game.rules.roll.lanes import Lanes

AS_ONE_MOVEMENT = {name: MOVE for name in MOVEMENTS if name != MOVE}
WARM_UP_S = 3.0  # of earlier signal, which the first model reads before it answers

_READ_EVERY_S = 0.04
_KEPT_ANSWERS = 300  # far more than a trial has
_FEWEST_ANSWERS = 10  # to score a trial on; the first model may arrive in the middle of one


@dataclass(frozen=True)
class HeadStart:
    """What an earlier calibration leaves to the next, which then needs no rest of its own."""

    examples: Examples
    model: Model | None


class Coach:
    """Call `tick` often, always from one thread. Others may read `score`, `lanes` and `latest`.

    A trial is scored as it ends, and only then offered to the learner. So no trial is ever scored
    by a model that has learnt from it.
    """

    def __init__(
        self,
        protocol: Coached,
        runner: CoachedRunner,
        stream: Stream,
        learner: Learner[Model],
        head_start: HeadStart | None = None,
        simulated: bool = False,
    ) -> None:
        self.classes = protocol.classes
        self.score, self.lanes = RunningScore(self.classes), Lanes(self.classes)
        self.ending: Ending | None = None
        self.latest: Answer | None = None
        self._runner, self._stream, self._learner = runner, stream, learner
        self._cursor = stream.cursor()
        self._first_sample = self._cursor.sample
        self._model: Model | None = None
        self._decoder: StreamDecoder | None = None
        self._answers: deque[Answer] = deque(maxlen=_KEPT_ANSWERS)
        self._unscored: deque[Event] = deque()
        self._trials_done = 0

        self._blank = Recording(protocol.title, stream.layout, np.empty(0), simulated=simulated)
        self._batches: list[Batch] = []  # all that has been recorded
        self._earlier = head_start.examples.runs if head_start else ()
        self._rest = head_start.examples.rest if head_start else None
        runner.held = protocol.baseline_s > 0
        if head_start:
            self._adopt(head_start.model)
            learner.ask(lambda: head_start.examples)

    @property
    def model(self) -> Model | None:
        """The one that the ball answers to. It has no score of its own."""
        return self._model

    @property
    def has_caught_up(self) -> bool:
        """Whether too few samples are waiting to be worth a read."""
        waiting = self._stream.n_samples - self._cursor.sample
        return waiting < _READ_EVERY_S * self._stream.layout.rate

    def tick(self) -> None:
        """Take in the new signal, and do whatever it makes due."""
        is_busy = self._learner.busy
        self._adopt(self._learner.take())
        if not self.has_caught_up:
            self._read()
        baseline = self._runner.baseline
        if self._rest is None and baseline and baseline.stop <= self._cursor.sample:
            self._learn_from_rest(baseline)
            is_busy = True
        while self._unscored and self._unscored[0].stop <= self._cursor.sample:
            self._finish_trial(self._unscored.popleft())
        if self.model or (self._rest and not is_busy):  # without a model, the trials go on anyway
            self._runner.held = False

    def recorded(self) -> Examples | None:
        """All that there is to learn from. None until the rest is over."""
        return self._examples(self._rest, tuple(self._batches)) if self._rest else None

    def as_one_movement(self) -> HeadStart | None:
        """All that was learnt, with every movement counted as the same one."""
        if (examples := self.recorded()) is None:
            return None
        runs = tuple(replace(run, labels=AS_ONE_MOVEMENT) for run in examples.runs)
        return HeadStart(replace(examples, runs=runs), self.model)

    def _adopt(self, model: Model | None) -> None:
        if not (model and can_answer(model, self.classes)):
            return
        if self._decoder:
            self._decoder.decoder.adopt(model)
        else:
            decoder = Decoder(model, self._stream.layout)
            self._decoder = StreamDecoder(decoder, self._stream, {}, WARM_UP_S)
            self._decoder.read()  # the ball did not answer to these, so they are not scored
        self._model = model

    def _read(self) -> None:
        batch = self._stream.read(self._cursor)
        self._batches.append(batch)
        self._unscored.extend(event for event in batch.events if event.label in self.classes)
        for decision in self._decoder.read() if self._decoder else ():
            answer = answer_in(self.classes, decision)
            since = answer.sample - self.latest.sample if self.latest else 0
            self.lanes.follow(answer.probabilities, max(0, since) / self._stream.layout.rate)
            self._answers.append(answer)
            self.latest = answer

    def _learn_from_rest(self, baseline: Event) -> None:
        whole = joined(self._batches, self._blank)
        span = replace(baseline, sample=baseline.sample - self._first_sample)
        bad = [event for event in whole.events if event.is_bad and event.touches(span)]
        self._rest = rest = replace(
            whole,
            name="Your rest",
            signal=whole.signal[:, span.sample : span.stop],
            events=tuple(replace(event, sample=event.sample - span.sample) for event in bad),
        )
        self._learner.ask(lambda: Examples((), rest))

    def _finish_trial(self, cue: Event) -> None:
        rounds_before = self.score.rounds
        settled = cue.sample + REACTION_S * self._stream.layout.rate
        answers = [answer for answer in self._answers if settled <= answer.sample < cue.stop]
        if len(answers) >= _FEWEST_ANSWERS:
            probabilities = np.array([answer.probabilities for answer in answers])
            self.score.add(cue.label, [answer.command for answer in answers], probabilities)
        self._trials_done += 1
        if self.score.rounds > rounds_before and self.score.rounds in LOOK_AFTER_ROUNDS:
            note_look(self._stream)
            self.ending = self.score.ending()
            if self.ending:
                self._runner.end_after(self._trials_done)
        if self._rest and self._trials_done % len(self.classes) == 0 and not self.ending:
            self._learner.ask(partial(self._examples, self._rest, tuple(self._batches)))

    def _examples(self, rest: Recording, batches: Sequence[Batch]) -> Examples:
        return Examples((*self._earlier, Run(joined(batches, self._blank))), rest)
