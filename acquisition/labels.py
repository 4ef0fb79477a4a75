"""The classes a player can be asked for, and how other programs' labels map onto them."""

from collections.abc import Iterable, Mapping, Sequence

from acquisition.errors import MuballError, listing
from acquisition.recording import Event

REST, MOVE = "rest", "move"
MOVEMENTS = ("left", "right", "hands", "feet", MOVE)
CALM = "calm"  # relaxing with closed eyes, where rest is with open ones
NONTARGET, TARGET = "nontarget", "target"
CLASSES = (REST, *MOVEMENTS, CALM, NONTARGET, TARGET)

GO, NO_COMMAND = "go", "none"  # what a switch says
STIMULUS = "stimulus"  # a picture whose class is not known
PICTURE_LABELS = (STIMULUS, NONTARGET, TARGET)

# A calibration that may stop early notes each look at its score, and each costs this much p.
LOOK, LOOK_SIGNIFICANCE = "interim look", 0.001
NOTES = (LOOK,)

NOT_A_CUE = "none"  # maps away a label that would otherwise stand for a class

LabelMap = Mapping[str, str]

_INSTANT_S = 0.1  # a marker this short says when a cue began, not how long it lasted
_FLASH_S = 1.5  # if all of a label's are shorter, they say only how long the cue was on show
_USUAL_CUE_S = 4.0
# GDF and OpenViBE
_END_OF_TRIAL = "800"
_CUE_CODES = {"769": "left", "770": "right", "771": "feet", "33285": TARGET, "33286": NONTARGET}


def in_class_order(names: Iterable[str]) -> tuple[str, ...]:
    present = set(names)
    return tuple(name for name in CLASSES if name in present)


def parse_label_map(text: str) -> dict[str, str]:
    """Read "T0=rest,T1=left"."""
    mapping: dict[str, str] = {}
    for pair in filter(str.strip, text.split(",")):
        label, _, name = (part.strip() for part in pair.rpartition("="))
        name = name.casefold()
        if not label or name not in (*CLASSES, NOT_A_CUE):
            raise MuballError(
                f"'{pair.strip()}' does not map a label to a class; write pairs such as "
                f"T0=rest,T1=left, using the classes {listing(CLASSES)}."
            )
        if mapping.setdefault(label, name) != name:
            raise MuballError(f"The label {label} is mapped twice; give it one class.")
    return mapping


def class_of(label: str, mapping: LabelMap) -> str | None:
    """The class a label stands for. Case, spaces and a type such as "Stimulus/" may differ."""
    known = (
        {name: name for name in CLASSES}
        | _CUE_CODES
        | {"non-target": NONTARGET}
        | {_key(k): name.casefold() for k, name in mapping.items()}
    )
    name = known.get(_key(label)) or known.get(_key(label.rpartition("/")[2]))
    return name if name in CLASSES else None


def unmatched(mapping: LabelMap, labels: Iterable[str]) -> list[str]:
    """The entries of `mapping` that name none of `labels`."""
    spellings = {_key(part) for label in labels for part in (label, label.rpartition("/")[2])}
    return [entry for entry in mapping if _key(entry) not in spellings]


def is_picture(label: str, mapping: LabelMap) -> bool:
    return _key(label) == STIMULUS or class_of(label, mapping) in PICTURE_LABELS


def class_cues(events: Sequence[Event], mapping: LabelMap, rate: float) -> list[Event]:
    """The events that ask for a class, renamed to it. A picture's has no length.

    Another without a length lasts until the next cue or end-of-trial code, at most four seconds.
    """
    classes = {label: class_of(label, mapping) for label in {event.label for event in events}}
    ends = [e.sample for e in events if classes[e.label] or e.label == _END_OF_TRIAL]
    lasting = {event.label for event in events if event.length >= _FLASH_S * rate}
    cues = set()
    for event in events:
        if name := classes[event.label]:
            length = event.length
            if name in PICTURE_LABELS:
                length = 0
            elif length < _INSTANT_S * rate or event.label not in lasting:
                usual_stop = event.sample + round(_USUAL_CUE_S * rate)
                length = min([usual_stop, *(at for at in ends if at > event.sample)]) - event.sample
            cues.add(Event(event.sample, length, name))
    return sorted(cues)


def _key(label: str) -> str:
    return "".join(label.split()).casefold()
