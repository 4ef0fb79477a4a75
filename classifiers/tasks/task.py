"""What training, scoring and the verdict ask of a task, so that none asks which task it has."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace

from acquisition.channels import has_known_place, is_motor_headset
from acquisition.classes import facts_of
from acquisition.labels import LabelMap, class_cues
from acquisition.quality import Contact
from acquisition.recording import Event, Recording
from classifiers.findings import Mistake, commonest_mistake
from classifiers.model import ModelInfo
from classifiers.scores import Scores
from classifiers.scoring.predictions import Predictions

REACTION_S = 1.0  # people take this long to follow a cue, so nothing sooner is learnt or judged
FEWEST_TRIALS = 3
FEWEST_SECONDS = 15.0


@dataclass(frozen=True, kw_only=True)
class LeastData:
    """The least of each class that can both train a model and score it."""

    trials: int = FEWEST_TRIALS
    seconds: float = FEWEST_SECONDS  # of all its trials together
    trial_s: float = REACTION_S + 0.5  # a shorter trial is passed over
    good_trials: int = 10  # with fewer, the advice may be to record more


@dataclass(frozen=True, kw_only=True)
class Stimulus:
    """What must be shown to the player for the task to work."""

    flashes: bool = False  # so the player is warned of seizures first
    opens_windows: bool = False  # a window begins at each picture, and none slides
    name: str = "pictures"  # what the warning calls it


FLASHED_PICTURES = Stimulus(flashes=True, opens_windows=True)
FLICKERING_LIGHTS = Stimulus(flashes=True, name="lights")


@dataclass(frozen=True, kw_only=True)
class Wording:
    """What the player is told. The first four are whole sentences, for the verdict."""

    # What to try when the evidence points at nothing, if the model guesses and if it does not.
    when_luck: str = "Check the electrodes, and calibrate again."
    to_improve: str = "Sit still with a loose jaw, and do the same thing in the same way each time."
    when_weak: str = "The ball will often stray."
    when_fair: str = "The ball will follow you, with slips."
    # These complete the message about a recording that cannot be trained on.
    needed_classes: str = "rest and at least one movement"
    other_classes: str = ""
    uncalibrated: tuple[str, ...] = ()  # warnings for a model that has seen only the player's rest
    untested: str = (  # stands in place of that model's score
        "This model knows what other people’s imagined movements look like, and how your own "
        "signal looks at rest. It has seen none of your movements, so it has no score."
    )


@dataclass(frozen=True)
class Task:
    """Something to do by thought. `classes` gives the class that each kind of cue teaches.

    The quiet class, such as rest, comes first. As it stands this is a task of held states: the
    player keeps each one up for some seconds, and is scored by balanced accuracy. A task that
    works in another way overrides the methods that differ.
    """

    title: str
    score_name: str
    classes: dict[str, str]
    augmenters: tuple[str, ...]
    _: KW_ONLY
    name: str = ""  # stored in models and recordings, so it never changes
    least: LeastData = LeastData()
    wording: Wording = Wording()
    score_range: tuple[float, float] = (0.0, 1.0)
    judged_from_s: float = 0.0  # after each cue, for a state that takes longer than a reaction
    rule: str = "vote"  # the key in `RULES` of its methods, unless one brings its own
    setting_name: str = "votes"  # of the player's control over the rule; empty if there is none
    stimulus: Stimulus = Stimulus()
    longest_pause_s: float = 0.0  # of a pause between cues, so much is rest if no rest is marked
    tolerated_faults: tuple[Contact, ...] = ()  # of the signal check, which cost it no electrode
    best_sites: tuple[str, ...] = ()  # where on the head its signal is strongest
    is_motor: bool = False  # it reads the rhythms of the motor cortex
    is_evoked: bool = False  # short for `stimulus=FLASHED_PICTURES`
    is_self_paced: bool = False  # the player chooses when to act, so an EMG can label it

    def __post_init__(self) -> None:
        if self.is_evoked:
            object.__setattr__(self, "stimulus", FLASHED_PICTURES)

    @property
    def quiet_class(self) -> str:
        """The class that commands nothing."""
        return next(iter(self.classes.values()))

    @property
    def takes_votes(self) -> bool:
        """Whether its setting is the number of recent answers that vote on each command."""
        return self.setting_name == "votes"

    @property
    def tuned_settings(self) -> Sequence[int]:
        """The settings that training chooses among. With none, it keeps the usual one."""
        return ()

    def commands(self, classes: tuple[str, ...]) -> tuple[str, ...]:
        """What a model of these classes can tell a game."""
        return classes

    def class_taught_by(self, cue: str) -> str | None:
        """The class that a cue of this class teaches, if the task has any use for it."""
        return self.classes.get(cue)

    def can_tell_apart(self, classes: Sequence[str]) -> bool:
        """Whether these of its classes are enough for a model."""
        return len(classes) > 1 and self.quiet_class in classes

    def cues(self, recording: Recording, labels: LabelMap) -> list[Event]:
        """The recording's events as this task's classes, in time order."""
        found = class_cues(recording.events, labels, recording.layout.rate)
        taught = ((cue, self.class_taught_by(cue.label)) for cue in found)
        return [replace(cue, label=name) for cue, name in taught if name]

    def suits(self, recording: Recording, labels: LabelMap) -> bool:
        """Whether the recording was evidently made for this task."""
        return recording.task == self.name

    def shortage(self, name: str, trials: int, seconds: float) -> str:
        """Why so many trials of the class `name` are too few. Empty if they are enough."""
        if trials >= self.least.trials and seconds >= self.least.seconds:
            return ""
        return (
            f"There are too few trials of {name} ({trials}, {seconds:.0f} s in all) to train and "
            f"score a model; record at least {self.least.trials} trials and "
            f"{self.least.seconds:g} s of every class, and 15 trials for a good one."
        )

    def electrode_warnings(self, channels: Sequence[str]) -> list[str]:
        """Why these electrodes are badly placed for the task, if they are."""
        places_are_known = all(has_known_place(name) for name in channels)
        if self.is_motor and places_are_known and not is_motor_headset(channels):
            return ["No electrode is over the motor cortex (C3, C4); try Spot instead."]
        return []

    def usual_setting(self, votes: int) -> int:
        """The rule's setting before any tuning. `votes` is what the player or the method asks."""
        return votes if self.takes_votes else 1

    def tuned_setting(self, predictions: Predictions) -> int:
        """The one of `tuned_settings` that does best on these held-out predictions."""
        return predictions.settings[0]

    def score(self, predictions: Predictions) -> Scores:
        """The score of these held-out predictions, with its chance level, interval and p-value."""
        # Every scorer is imported late, because scikit-learn takes seconds to load.
        from classifiers.scoring.steering import steering_scores

        stretches = [
            replace(each, settled=each.settled & (each.since >= self.judged_from_s))
            for each in predictions.stretches
        ]
        return steering_scores(replace(predictions, stretches=stretches))

    def evidence(self, info: ModelInfo) -> str:
        """The model's score in a sentence or two."""
        scores = info.scores
        at_rest = f" The ball would move during {scores.moves_at_rest:.0%} of your rest."
        return (
            f"Right {scores.score:.0%} of the time {interval_text(scores)} on "
            f"{sum(scores.trials)} unseen trials, where guessing gets {chance_text(scores)}."
            f"{at_rest if self.quiet_class in info.classes else ''}"
        )

    def caveats(self, info: ModelInfo) -> list[str]:
        """Sentences on why the model's score may not hold in a game."""
        return []

    def advice(self, info: ModelInfo) -> list[str]:
        """What the scores of a usable model say to do, the most useful first."""
        if not (mistake := commonest_mistake(info)):
            return []
        asked, decided = class_text(mistake.asked), class_text(mistake.decided)
        return [
            f"{asked[0].upper()}{asked[1:]} is taken for {decided} {mistake.share:.0%} of the "
            f"time: {self.remedy(mistake)}."
        ]

    def remedy(self, mistake: Mistake) -> str:
        """What to do about it, as the end of a sentence."""
        if mistake.asked == self.quiet_class:
            return "let go completely when you rest"
        return "keep it up for the whole cue"

    def on_few_trials(self, info: ModelInfo) -> str:
        """The advice for a promising score that rests on fewer than `least.good_trials`."""
        low, high = info.scores.interval
        return (
            f"With as few as {min(info.scores.trials)} trials of a kind, your true score could be "
            f"anywhere from {max(low, 0):.0%} to {high:.0%}: record {self.least.good_trials} or "
            "more of each."
        )


def class_text(name: str) -> str:
    """A class as it stands in mid-sentence: "left hand", but "13 Hz"."""
    title = facts_of(name).title
    return title[:1].lower() + title[1:]


def interval_text(scores: Scores) -> str:
    """Such as "(95% interval 48% to 66%)"."""
    low, high = scores.interval
    return f"(95% interval {low:.0%} to {high:.0%})"


def chance_text(scores: Scores) -> str:
    """Such as "33% (p = 0.004)"."""
    luck = "p < 0.001" if scores.p_value < 0.001 else f"p = {scores.p_value:.3f}"
    return f"{scores.best_luck:.0%} ({luck})"
