"""Glance: lights flicker, and the back of the head gives away the one that the player looks at."""

from collections.abc import Sequence

from acquisition.channels import has_known_place, near_back_of_head
from acquisition.labels import REST, LabelMap
from acquisition.lights import (
    FEWEST_LIGHTS,
    frequencies_of,
    harmonic_warnings,
    light_in,
    lights_among,
)
from acquisition.quality import Contact
from acquisition.recording import Recording
from classifiers.findings import Mistake
from classifiers.model import ModelInfo
from classifiers.tasks.task import FLICKERING_LIGHTS, LeastData, Task, Wording

READS_THE_EYES = "Glance reads where your eyes look, through your brain’s answer to the flicker."

_SETTLED_S = 2.0  # the eyes take a moment to move, and the old light's answer to fade


class Glance(Task):
    """Two to five lights, each a class that is named for its frequency, and rest."""

    def class_taught_by(self, cue: str) -> str | None:
        return super().class_taught_by(cue) or light_in(cue)

    def can_tell_apart(self, classes: Sequence[str]) -> bool:
        return len(lights_among(classes)) >= FEWEST_LIGHTS

    def suits(self, recording: Recording, labels: LabelMap) -> bool:
        has_lights = lights_among(cue.label for cue in self.cues(recording, labels))
        return bool(has_lights) or super().suits(recording, labels)

    def electrode_warnings(self, channels: Sequence[str]) -> list[str]:
        if all(map(has_known_place, channels)) and not any(map(near_back_of_head, channels)):
            return [
                "No electrode is at the back of the head (O1, Oz, O2), where the brain answers a "
                "light; move one there, or try Spot instead."
            ]
        return []

    def evidence(self, info: ModelInfo) -> str:
        return f"{super().evidence(info)} {READS_THE_EYES}"

    def caveats(self, info: ModelInfo) -> list[str]:
        caveats = harmonic_warnings(frequencies_of(info.classes))
        if REST not in info.classes:
            caveats.append("The recordings hold no rest, so this model always chooses a light.")
        return caveats

    def remedy(self, mistake: Mistake) -> str:
        if mistake.asked == REST:
            return "when you rest, look well away from that light"
        if mistake.decided == REST:
            return "look straight at that light, or give it another frequency"
        return "give one of the two another frequency, or play with fewer lights"


TASK = Glance(
    name="glance",
    title="Glance: look at a flickering light",
    score_name="balanced accuracy",
    classes={REST: REST},
    augmenters=("none",),
    least=LeastData(trials=2, seconds=6.0, trial_s=_SETTLED_S + 0.5, good_trials=3),
    judged_from_s=_SETTLED_S,
    stimulus=FLICKERING_LIGHTS,
    longest_pause_s=6.0,
    best_sites=("O1", "Oz", "O2"),
    tolerated_faults=(Contact.HUM,),  # no tone lies near the mains
    wording=Wording(
        when_luck="Check the electrodes at the back of the head, dim the room and sit closer, "
        "though some people’s brains answer flicker too faintly to read.",
        to_improve="No one light is to blame: dim the room and sit closer, so that all stand out.",
        when_weak="Glance works too faintly for you to play by.",
        when_fair="The ball will follow your eyes, with slips.",
        needed_classes="rest and at least two lights",
        other_classes="for a light, its frequency, such as 13Hz",
        untested="This model knows how your signal looks at rest, and listens in it for each "
        f"light. It has not seen you look at one, so it has no score. {READS_THE_EYES}",
    ),
)
