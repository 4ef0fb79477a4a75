"""Learning from a game of Roll while it is played."""

from dataclasses import dataclass
from itertools import count
from pathlib import Path

from acquisition.errors import counted
from acquisition.live.recorder import Recorder
from app.flows.choosing import merged_as_in, options_of
from app.flows.coaching.learner import BackgroundLearner, Learner
from app.flows.inputs import InputFile, read_runs
from app.flows.play.briefing import own_confusion
from app.flows.play.pilots import BrainPilot
from classifiers.model import Model
from classifiers.model_file import save_model
from classifiers.training.contest import Contest
from game.rules.roll.game import Roll

_ON_DISK_AFTER_S = 1.0  # a call's end, by which time the recorder has written it


@dataclass(frozen=True)
class LearningPlan:
    """`earlier` are the recordings to learn from besides the game's own.

    With `out`, the game is recorded beside that path, and its last model is saved there.
    """

    earlier: tuple[InputFile, ...] = ()
    out: Path | None = None


@dataclass(frozen=True)
class Challenge:
    """It is sent to another process."""

    holder: Model
    files: tuple[InputFile, ...]

    def fit(self) -> Contest | None:
        """Train a challenger on the files as they stand, and test it against the holder."""
        from classifiers.training.challenge import challenge  # scikit-learn takes seconds to load

        info = self.holder.info
        runs = read_runs([merged_as_in(info, file) for file in self.files], info.task)
        return challenge(self.holder, runs, options_of(info))


class Learning:
    """After each round of calls, lets a retrained model challenge the one in play.

    `tape` is the game's own recording. Unless the pilot's connection is threaded, the game waits
    for each contest.
    """

    def __init__(
        self, pilot: BrainPilot, game: Roll, plan: LearningPlan, tape: Path | None
    ) -> None:
        self.won: list[Contest] = []
        self._tried = 0
        self._pilot, self._game, self.plan = pilot, game, plan
        self._learner: Learner[Contest] | None = None
        self._recorder: Recorder | None = None
        self._asked_after = 0  # so many calls
        self._due_at_s: float | None = None
        if plan.out:
            connection, tape = pilot.connection, _free_path_beside(plan.out)
            self._recorder = Recorder(
                connection.stream,
                tape,
                simulated=pilot.simulated,
                task=pilot.task,
                threaded=connection.threaded,
            )
        self.tape = tape

    @property
    def problem(self) -> str:
        """Why the last contest could not be held, if it could not."""
        return self._learner.problem if self._learner else ""

    @property
    def status(self) -> str:
        """A few words for a corner of the game."""
        tried = f" · {len(self.won)} of {self._tried} new models won" if self._tried else ""
        calls = self._game.calls
        return f"Learning from {counted(calls, 'call')}{tried}" if calls else ""

    def follow(self) -> None:
        """Call before every frame."""
        game, calls = self._game, self._game.calls
        if calls - self._asked_after >= game.track.lanes:
            self._asked_after, self._due_at_s = calls, game.clock_s + _ON_DISK_AFTER_S
        if self._recorder:
            self._recorder.step()
        is_busy = self._learner is not None and self._learner.busy
        if self._learner and (contest := self._learner.take()):
            self._tried += 1
            if contest.is_won:
                self._swap(contest)
        if self._due_at_s is not None and game.clock_s >= self._due_at_s and not is_busy:
            self._due_at_s = None
            self._ask()

    def close(self) -> None:
        """End any contest, and save the model if the plan says where."""
        if isinstance(self._learner, BackgroundLearner):
            self._learner.stop()
        if self._recorder and self.plan.out:
            self._recorder.stop()
            save_model(self._pilot.model, self.plan.out)
            self._recorder.raise_error()

    def _ask(self) -> None:
        if self.tape is None:
            return
        if self._learner is None:  # a process takes seconds of a core, which a short game can spare
            is_live = self._pilot.connection.threaded
            self._learner = BackgroundLearner(is_urgent=False) if is_live else Learner()
        challenge = Challenge(self._pilot.model, (*self.plan.earlier, InputFile(self.tape)))
        self._learner.ask(lambda: challenge)

    def _swap(self, contest: Contest) -> None:
        info = contest.challenger.info
        self.won.append(contest)
        self._pilot.adopt(contest.challenger)
        self._game.retune(own_confusion(info), info.smoother.lean)


def _free_path_beside(model: Path) -> Path:
    """For a recording, such as new-play-1.vhdr beside new.muball."""
    paths = (model.with_name(f"{model.stem}-play-{number}.vhdr") for number in count(1))
    return next(path for path in paths if not path.exists())
