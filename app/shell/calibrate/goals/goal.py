"""What the Calibrate screen asks of a task, so that it never asks which task it has."""

import typing
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import ClassVar

from PyQt6.QtCore import QObject
from PyQt6.QtWidgets import QWidget

from acquisition.channels import Layout
from acquisition.errors import counted
from acquisition.live.connection import Connection
from app.flows.calibrate import Calibration
from app.flows.inputs import InputFile
from app.flows.ways import ways_to_try
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.outcome import Outcome
from app.shell.calibrate.views.review import Review
from app.shell.session import Session, Step
from app.shell.signals import Signal
from app.shell.widgets.painting import Brush
from calibration.protocols import Protocol
from calibration.running import Presenter, Runner
from classifiers.advice import advice_for
from classifiers.model import ModelInfo
from classifiers.scores import GOOD_GAIN
from classifiers.tasks import TASKS


class Host(typing.Protocol):
    """What a goal may ask of the Calibrate screen."""

    session: Session
    outcome: Outcome
    review: Review

    def begin(self, protocol: Protocol, goal: "Goal") -> None: ...
    def begin_flashing(
        self, protocol: Protocol, goal: "Goal", folders: Sequence[Path] = ()
    ) -> None: ...
    def choose(self, task: str) -> None: ...


class Goal(QObject):
    """A task's settings, its advice, and what happens before, during and after its calibration.

    A subclass fills `settings` and `more_settings`, and emits `changed` when one of them does.
    """

    task: ClassVar[str]  # its name in `classifiers.tasks.TASKS`
    title: ClassVar[str]
    summary: ClassVar[str]  # a few words for its card
    advice_heading: ClassVar[str]
    advice: ClassVar[Mapping[str, str]]  # each rule, and what it means
    unsuited: ClassVar[str] = "This needs electrodes near C3 and C4, and your headset has none."

    changed = Signal()

    def __init__(self, screen: Host) -> None:
        super().__init__()
        self.screen, self.session = screen, screen.session
        self.settings: QWidget | None = None
        self.more_settings: QWidget | None = None  # folded away at first

    @property
    def may_stop_early(self) -> bool:
        """Whether the settings let its calibration end once the score is clear."""
        return False

    def draw_icon(self, brush: Brush, size: float) -> None:
        """Its picture, reaching `size` pixels from the origin."""
        raise NotImplementedError

    def protocol(self, seed: int | None) -> Protocol:
        """The calibration that the settings describe."""
        raise NotImplementedError

    def unattended_protocol(self, seed: int | None) -> Protocol:
        """The same for a simulated player who is fast-forwarded, with nobody at the keys."""
        return self.protocol(seed)

    def length(self) -> str:
        """A sentence on how long that calibration takes."""
        minutes = max(1, round(self.protocol(seed=0).seconds / 60))
        return f"It takes about {counted(minutes, 'minute')}."

    def suits(self, layout: Layout) -> bool:
        """Whether this headset's electrodes are in the right places, as far as they are known."""
        return not TASKS[self.task].electrode_warnings(layout.eeg)

    def adapt_to(self, layout: Layout) -> None:
        """Offer first the settings that fit a newly connected headset."""

    def start(self) -> None:
        """The player pressed Start."""
        self.screen.begin(self.protocol(self.session.next_seed()), self)

    def calibration(
        self, protocol: Protocol, connection: Connection, show: Presenter
    ) -> Calibration:
        """Begin to record `protocol`."""
        player, seed, may_stop = self.session.player, self.session.next_seed(), self.may_stop_early
        return Calibration(protocol, connection, player, show, seed=seed, may_stop_early=may_stop)

    def feedback(self, calibration: Calibration, connection: Connection) -> Feedback | None:
        """What to show in place of the plain cues, if anything."""
        return None

    def instruction(self, protocol: Protocol) -> str:
        """The line above the stage while the calibration runs."""
        return "Follow each cue until it disappears. Space pauses."

    def conclude(self, calibration: Calibration) -> None:
        """The calibration has ended, by itself or by the Stop button, and is saved."""
        if calibration.runner.labelled_trials:
            self.review(calibration.path, calibration.runner)

    def review(self, path: Path, runner: Runner) -> None:
        """Show what was recorded at `path`, if there is anything to see."""

    def train_on(self, path: Path) -> None:
        """Train on that recording, and say how it went."""
        self.session.step_requested.emit(Step.CALIBRATE)  # clears the advice to train
        self.screen.outcome.train((InputFile(path),), self.task, self._judge_plainly)

    def offer_play(
        self, info: ModelInfo, headline: str, text: str, picture: QWidget | None = None
    ) -> None:
        """The model works. Unless it is good already, its advice follows the `text`."""
        advice = advice_for(info) if info.scores.gain < GOOD_GAIN else []
        self.screen.outcome.offer(
            headline, " ".join([text, *advice]), {"Play": self._play}, picture
        )

    def offer_another_way(
        self,
        info: ModelInfo,
        headline: str,
        text: str,
        picture: QWidget | None = None,
        first: Mapping[str, Callable[[], None]] | None = None,
    ) -> None:
        """The model does not work. The next way for this headset follows any `first` actions."""
        session, actions = self.session, dict(first or {})
        ways = ways_to_try(session.player, session.connection) if session.connection else []
        for way in [way for way in ways if way != self.task][:1]:
            actions[f"Try {way.capitalize()}"] = partial(self.screen.choose, way)
        actions |= {"Calibrate again": self.start, "Play as it is": self._play}
        self.screen.outcome.offer(headline, " ".join([text, *advice_for(info)]), actions, picture)

    def _play(self) -> None:
        self.session.game_requested.emit(False)

    def _judge_plainly(self, info: ModelInfo) -> None:
        in_full = TASKS[self.task].evidence(info)  # which Train shows
        evidence = in_full.partition(". ")[0].removesuffix(".")
        if info.scores.usable:
            self.offer_play(info, f"{self.title} works for you", f"{evidence}.")
        else:
            self.offer_another_way(
                info, f"{self.title} does not read you yet", f"{evidence}. That may be luck."
            )
