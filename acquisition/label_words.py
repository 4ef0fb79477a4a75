"""What the words and codes that other programs use as labels mean."""

import re
from itertools import pairwise

from acquisition.classes import CLASS_FACTS, any_closes_eyes, facts_of
from acquisition.words import words_in

_CLASS_OF_WORD = {word: name for name, facts in CLASS_FACTS.items() for word in facts.words.split()}
# Words that may stand beside a class without changing it.
_FILLER = re.compile(
    r"hand|arm|fist|wrist|grasp|clench|arrow|mi|motor|imag(ery|ine|ined|ination)|movement|think|"
    r"cue|class|label|trial|task|state|condition|event|marker|stimulus|stim|comment|"
    r"start|begin|onset|ovtk|gdf|stimulation|stimulationid|id"
)
# With no side named, these are a movement all the same.
_MOVEMENT_WORDS = ("grasp", "clench", "movement")
# Beside a class in a file's name, these show that the file holds more than that class.
_OTHER_ACTIVITY = re.compile(r"tongue|up|down|forward|backward|blink|jaw|vs|versus|and|or|no|not")

_ENDING = re.compile(r"\b(end|ends|ended|stop|stopped|offset|off|finish|finished|done)\b|^800$")
_REJECTION = re.compile(r"\b(reject\w*|art[ie]facts?|invalid|discard\w*|excluded?)\b|^1023$")
# GDF and OpenViBE: a trial starts, feedback, beeps, the cross, a run or experiment starts or stops.
_STRUCTURE_CODES = re.compile(r"768|78[1256]|89[78]|1010|3276[69]|3277\d|3278[0-2]|3328[12]")
_STRUCTURE = re.compile(
    r"\b(fixation|cross|beep|ready|prepare|preparation|feedback|pause|break|iti|blank|baseline|"
    r"no (marker|event|cue|label)|segment|sync|impedance|time 0|muse elements|muse event)\b"
)
_PACING_WORD = re.compile(
    r"ovtk|gdf|stimulation|id|new|start(s|ed)?|begin|of|trial|run|block|session|experiment|"
    r"recording|comment"
)


def class_by_words(label: str) -> str | None:
    """The class that "left_hand", "Relax" or "OVTK_GDF_Left" names, if its words leave no doubt."""
    words = words_in(label)
    telling = [word for word in words if not (_FILLER.fullmatch(word) or word.isdigit())]
    if not telling:
        return "move" if any(word in _MOVEMENT_WORDS for word in words) else None
    if len(telling) == 2 and "move" in telling and {"left", "right"} & set(telling):
        telling.remove("move")
    unnumbered = "".join(word for word in words if not word.isdigit())
    name = _CLASS_OF_WORD.get("".join(telling)) or _CLASS_OF_WORD.get(unnumbered)
    # "Target 2" is one of several places to reach for, and no picture.
    is_numbered = any(word.isdigit() for word in words)
    return None if name and facts_of(name).is_picture and is_numbered else name


def class_in_file_name(stem: str) -> str | None:
    """The one class that a name such as "anna_left_03" mentions, among any other words."""
    words = words_in(stem)
    if any(_OTHER_ACTIVITY.fullmatch(word) for word in words):
        return None
    phrases = [*words, *map("".join, pairwise(words))]
    names = {_CLASS_OF_WORD[phrase] for phrase in phrases if phrase in _CLASS_OF_WORD}
    if any_closes_eyes(names):  # "rest, eyes closed"
        names.discard("rest")
    return names.pop() if len(names) == 1 and not facts_of(*names).is_picture else None


def marks_an_end(label: str) -> bool:
    """Whether a label says that a trial is over, as "left_end" or the code 800 does."""
    return bool(_ENDING.search(_spaced(label)))


def marks_rejection(label: str) -> bool:
    """Whether a label says that a trial should not be used, as the code 1023 does."""
    return bool(_REJECTION.search(_spaced(label)))


def marks_structure(label: str) -> bool:
    """Whether a label only paces the experiment, as a beep does, and asks nothing of the player."""
    spaced = _spaced(label)
    if marks_an_end(label) or _STRUCTURE_CODES.fullmatch(spaced) or _STRUCTURE.search(spaced):
        return True
    # "Trial 3 starts" only paces. "Block 3" may be the name of a condition.
    words = [word for word in spaced.split() if not word.isdigit()]
    starts = any(word.startswith(("start", "begin", "new")) for word in words)
    return starts and all(_PACING_WORD.fullmatch(word) for word in words)


def _spaced(label: str) -> str:
    return " ".join(words_in(label))
