"""Channels that are no signal. Emotiv, for one, types them all as EEG, so names must tell."""

import re

from acquisition.words import words_in

_MARKERS = re.compile(r"(hardware)?markers?|marker_hardware|trig(ger)?\d*|stim?\b.*|status", re.I)
_BOOKKEEPING = re.compile(
    r"(or_)?time_?stamp.*|.*counter|interpolated?|battery.*|raw_?cq|[ce]q[_.].*|validation.*|"
    r"(right |left )?aux.*|acc(el.*|[ _]?[xyz])|gyr.*|sync|marker_?(index|type|valueint)",
    re.IGNORECASE,
)
_STATUS = re.compile(
    r"\b(battery|cq|eq|hsi|quality|impedance|interpolated?|validation|head ?band|counter|epoch|"
    r"time\w*|sample|acc\w*|gyr\w*|mot|pm|pow)\b"
)


def holds_markers(name: str) -> bool:
    """Return whether a channel of this name carries event codes."""
    return bool(_MARKERS.fullmatch(name))


def reports_status(name: str) -> bool:
    """Return whether a channel of this name tells of the headset, so that its steps are no cues."""
    return bool(_STATUS.search(" ".join(words_in(name))))


def is_bookkeeping(name: str) -> bool:
    """Return whether a channel of this name is a counter, a clock or a sensor other than EEG."""
    return bool(_BOOKKEEPING.fullmatch(name))
