"""Training a model, keeping it, and running it over a recording."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from acquisition.cue_columns import with_cues_named_in
from acquisition.files.atomic import require_safe_output
from acquisition.files.mne_objects import is_from_mne
from classifiers import model as stored
from classifiers.decoding.replaying import decisions_over
from classifiers.model_file import MODEL_START, load_model, save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run, implied_task, with_emg_cues
from classifiers.verdict import verdict_lines, verdict_on, warnings_of
from muball._arguments import Labels, Names, label_map, name_list, naming_keywords, with_keywords
from muball._decision import Decision, decision_from
from muball._recording import FilePath, as_recording


class Model:
    """A trained decoder, and how it did on trials that it never saw. Print it for its verdict.

    `train` and `load` make one. Shares run from 0 to 1.
    """

    def __init__(self, trained: stored.Model) -> None:
        self._trained, self._info = trained, trained.info

    @property
    def task(self) -> str:
        """What it was trained for, such as "steer" or "switch"."""
        return self._info.task

    @property
    def method(self) -> str:
        """The name of its method."""
        return self._info.method

    @property
    def classes(self) -> tuple[str, ...]:
        """What it tells apart."""
        return self._info.classes

    @property
    def channels(self) -> tuple[str, ...]:
        """The electrodes that a signal must have, in any order and at any rate."""
        return self._info.channels

    @property
    def score(self) -> float:
        """Balanced accuracy; for a switch TF, and for spot AUC. If untested, that of chance."""
        return self._info.scores.score

    @property
    def chance(self) -> float:
        """What guessing scores."""
        return self._info.scores.chance

    @property
    def interval(self) -> tuple[float, float]:
        """The score's 95% interval, over trials."""
        return self._info.scores.interval

    @property
    def p_value(self) -> float:
        """How often luck would score as well."""
        return self._info.scores.p_value

    @property
    def usable(self) -> bool:
        """Whether it is known to beat luck for this player."""
        return self._info.scores.usable

    @property
    def confusion(self) -> tuple[tuple[float, ...], ...]:
        """(asked, decided), in the order of `classes`. Each row sums to 1."""
        return self._info.scores.confusion

    @property
    def warnings(self) -> list[str]:
        """All that should temper its score, the gravest first."""
        return [with_keywords(warning) for warning in warnings_of(self._info)]

    @naming_keywords
    def predict(self, recording: Any) -> list[Decision]:
        """Each decision that it would have made live. No cue's class is read."""
        signal = with_cues_named_in(as_recording(recording), self._info.labels)
        decisions = decisions_over(self._trained, signal)
        return [decision_from(each, signal.layout.rate) for each in decisions]

    @naming_keywords
    def tested_on(self, recordings: Any, *, labels: Labels = None, emg: str = "") -> "Model":
        """The same decoder, with the scores that it earns on recordings that it has not seen."""
        from classifiers.training.retesting import retested

        runs = _runs_of(recordings, {**self._info.labels, **label_map(labels)})
        return Model(retested(self._trained, _with_emg_cues(runs, self.task, emg)))

    def save(self, path: FilePath) -> None:
        """Write a file that `load`, the app and the commands open. It replaces only a model."""
        require_safe_output(out := Path(path).expanduser(), MODEL_START)
        save_model(self._trained, out)

    def __str__(self) -> str:
        return with_keywords("\n".join(verdict_lines(self._info)))

    def __repr__(self) -> str:
        score = f", {self.score:.0%}" if self._info.scores.tested else ""
        simulated = " (simulated)" if self._info.simulated else ""
        return (
            f"<Model for {self.task} by {self.method}{simulated}: "
            f"{verdict_on(self._info).headline}{score}>"
        )

    def _repr_html_(self) -> str:
        from muball._notebook import model_as_html

        return model_as_html(self._info)


@naming_keywords
def train(
    recordings: Any = (),
    task: str | None = None,
    method: str = "auto",
    augment: str = "none",
    labels: Labels = None,
    *,
    channels: Names = (),
    emg: str = "",
    newcomer: Any = None,
    frequencies: Iterable[float] = (),
    ratio: float = 1.0,
    joint: str = "all",
    votes: int | None = None,
    settings: Mapping[str, float] | None = None,
    seed: int = 0,
) -> Model:
    """Train a model, and score it on held-out trials through the live decoder.

    `recordings` is one or several, the oldest first: each a `Recording`, a path or an MNE `Raw`.
    The task is by default what they were made for. `labels` gives the class of each of their own
    labels. `settings` go to the method, as {"clusters": 3} does. The other keywords are the flags
    of `muball train`.
    """
    from classifiers.training import trainer  # scikit-learn takes seconds to load

    runs, lights = _runs_of(recordings, label_map(labels)), tuple(frequencies)
    options = TrainingOptions(
        task=task or implied_task(runs, emg, lights),
        method=method,
        augment=augment or "none",
        ratio=ratio,
        joint=joint,
        channels=name_list(channels),
        votes=votes,
        settings=dict(settings or {}),
        frequencies=lights,
        seed=seed,
    )
    rest = None if newcomer is None else as_recording(newcomer)
    return Model(trainer.train(_with_emg_cues(runs, options.task, emg), options, newcomer=rest))


def load(path: FilePath) -> Model:
    """Open a model that the app, a command or `Model.save` wrote. Opening it runs no code."""
    return Model(load_model(Path(path).expanduser()))


def _runs_of(recordings: Any, labels: Mapping[str, str]) -> list[Run]:
    is_several = isinstance(recordings, Iterable) and not (
        isinstance(recordings, str) or is_from_mne(recordings)
    )
    several = recordings if is_several else [recordings]
    return [Run(as_recording(each), labels) for each in several]


def _with_emg_cues(runs: Iterable[Run], task: str, emg: str) -> list[Run]:
    return [Run(with_emg_cues(run.recording, run.labels, task, emg), run.labels) for run in runs]
