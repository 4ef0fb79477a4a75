"""The names of the classes, and how other programs' labels map onto them."""

import json
import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence

from acquisition.classes import CLASS_FACTS, facts_of
from acquisition.errors import MuballError, listing
from acquisition.label_words import class_by_words
from acquisition.lights import light_in, lights_among
from acquisition.recording import Event

REST, MOVE, CALM, NONTARGET, TARGET = "rest", "move", "calm", "nontarget", "target"
CLASSES = tuple(CLASS_FACTS)
MOVEMENTS = tuple(name for name in CLASSES if facts_of(name).is_movement)
HELD_CLASSES = tuple(name for name in CLASSES if not facts_of(name).is_picture)

GO, NO_COMMAND = "go", "none"  # what a switch says
STIMULUS = "stimulus"  # a picture whose class is not known
PICTURE_LABELS = (STIMULUS, *(name for name in CLASSES if facts_of(name).is_picture))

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
    """The classes among `names`, each once, with rest first and any lights last."""
    present = set(names)
    return *(name for name in CLASSES if name in present), *lights_among(present)


def is_class(name: str | None) -> bool:
    """Whether this is a class in muball's own spelling: a row of `CLASS_FACTS`, or a light."""
    return name is not None and (name in CLASSES or light_in(name) == name)


def spelt_out(text: str) -> str:
    """A class that someone typed, in muball's own spelling. Anything else is only in lower case."""
    return light_in(text) or text.casefold()


def parse_label_map(text: str) -> dict[str, str]:
    """Read "T0=rest,T1=left", or the same as a JSON object."""
    mapping: dict[str, str] = {}
    for label, name, as_written in _pairs_in(text):
        name = spelt_out(name)
        if not (label and (is_class(name) or name == NOT_A_CUE)):
            raise MuballError(
                f"'{as_written}' does not map a label to a class; write LABEL=CLASS for each, "
                f"with commas between, using the classes {listing(CLASSES)}, or a light such as "
                "13Hz."
            )
        if mapping.setdefault(label, name) != name:
            raise MuballError(f"The label {label} is mapped twice; give it one class.")
    return mapping


def label_map_text(mapping: LabelMap) -> str:
    """What `parse_label_map` reads as this map. It is JSON only if a label is too odd for less."""
    plain = ",".join(f"{label}={name}" for label, name in mapping.items())
    is_exact = [pair[:2] for pair in _pairs_in(plain)] == list(mapping.items())
    return plain if is_exact else json.dumps(dict(mapping), ensure_ascii=False)


def class_of(label: str, mapping: LabelMap) -> str | None:
    """The class that a label stands for: by `mapping`, its GDF code, its words or its hertz.

    Case, spaces and a type such as "Stimulus/" may differ from the mapping's.
    """
    name = mapped_class(label, mapping) or class_by_name(label) or class_by_words(label)
    name = name or next(filter(None, map(light_in, _parts(label))), None)
    if name is None:  # MNE joins the events of an epoch, as in "768/769/781"
        coded = {_CUE_CODES[part] for part in _parts(label) if part in _CUE_CODES}
        name = coded.pop() if len(coded) == 1 else None
    return name if is_class(name) else None


def mapped_class(label: str, mapping: LabelMap) -> str | None:
    """What `mapping` says of a label: a class, `NOT_A_CUE`, or nothing."""
    known = {_key(key): spelt_out(name) for key, name in mapping.items()}
    return next((known[_key(part)] for part in _parts(label) if _key(part) in known), None)


def class_by_name(label: str) -> str | None:
    """The class that a label spells out exactly, or has the GDF code of."""
    known = {name: name for name in CLASSES} | _CUE_CODES | {"non-target": NONTARGET}
    return known.get(_key(label)) or known.get(_key(label.rpartition("/")[2]))


def unmatched(mapping: LabelMap, labels: Iterable[str]) -> list[str]:
    """The entries of `mapping` that name none of `labels`."""
    spellings = {_key(part) for label in labels for part in _parts(label)}
    return [entry for entry in mapping if _key(entry) not in spellings]


def is_picture(label: str, mapping: LabelMap) -> bool:
    """Whether a label marks a flashed picture, be its class known or not."""
    return _key(label) == STIMULUS or class_of(label, mapping) in PICTURE_LABELS


def class_cues(events: Sequence[Event], mapping: LabelMap, rate: float) -> list[Event]:
    """The events that ask for a class, renamed to it. A picture's has no length.

    Another without a length lasts until the next cue or end-of-trial code, at most four seconds.
    """
    classes = {label: class_of(label, mapping) for label in {event.label for event in events}}
    ends = sorted(e.sample for e in events if classes[e.label] or e.label == _END_OF_TRIAL)
    lasting = {event.label for event in events if event.length >= _FLASH_S * rate}
    cues = set()
    for event in events:
        if name := classes[event.label]:
            length = event.length
            if name in PICTURE_LABELS:
                length = 0
            elif length < _INSTANT_S * rate or event.label not in lasting:
                usual_stop = event.sample + round(_USUAL_CUE_S * rate)
                following = bisect_right(ends, event.sample)
                length = min([usual_stop, *ends[following : following + 1]]) - event.sample
            cues.add(Event(event.sample, length, name))
    return sorted(cues)


def _pairs_in(text: str) -> list[tuple[str, str, str]]:
    """Each label with its class, and the two as they were written."""
    if text.lstrip().startswith("{") and text.rstrip().endswith("}"):
        try:
            given = json.loads(text).items()
        except (ValueError, RecursionError) as error:
            raise MuballError(
                f'The labels are not valid JSON ({error}); write them as {{"LABEL": "CLASS"}}.'
            ) from None
        return [(label, str(name).strip(), f"{label}={name}") for label, name in given]
    # A comma ends a pair only after its class, since labels such as "switch,3,1" hold commas too.
    pairs = [(*pair.rpartition("="), pair) for pair in re.findall(r"[^\s,][^=]*(?:=[^,]*)?", text)]
    return [(label.strip(), name.strip(), pair.strip()) for label, _, name, pair in pairs]


def _parts(label: str) -> list[str]:
    """The label, and then what its slashes divide it into, the last part first."""
    return [label, *reversed(label.split("/"))]


def _key(label: str) -> str:
    key = "".join(unicodedata.normalize("NFC", label).split()).casefold()
    return re.sub(r"^(-?\d+)\.0+$", r"\1", key)  # MATLAB's codes come as "769.0"
