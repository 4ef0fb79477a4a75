"""Telling from a channel's name what it measures."""

import re
from enum import StrEnum
from functools import lru_cache

from acquisition.words import words_in


class ChannelKind(StrEnum):
    """Each value completes the sentence "This channel is ..."."""

    EEG = "EEG"
    EMG = "a muscle"
    EOG = "eye movement"
    ECG = "the heart"
    SENSOR = "another sensor"
    TRIGGER = "a trigger"
    SPECTRUM = "band power or a score"
    BOOKKEEPING = "bookkeeping"


# Searched for in a name's words, joined by spaces. The first that is found decides.
_SIGNS = {
    ChannelKind.EMG: r"emg|\b(chin|submental|masseter|tibialis|flexor|extensor|biceps|muscle)\b",
    ChannelKind.EOG: r"eog|\b([lr]oc|heo|veo|eye)\b",
    ChannelKind.ECG: r"ecg|ekg",
    ChannelKind.TRIGGER: (
        r"^(status|trigger|stim)|\b(trig(gers?)?|trg|markers?|events?|sti|ttl|label|class|"
        r"trial type)\b"
    ),
    ChannelKind.SENSOR: (
        r"^(resp|aux)|\b(aux|misc|temp|temperature|s[ap] ?o 2|pulse|pleth?|ppg|bvp|gsr|eda|erg|"
        r"hr|heart|bpm|resp|respiration|breath\w*|airflow|flow|snore|thorax|abdomen|photic|"
        r"photo\w+|light|audio|mic|force|position|acc[xyz]?|accel\w*|gyro\w*|mag[xyz]?|"
        r"magnetometer|quaternion|mot|gaze|pupil)\b"
    ),
    ChannelKind.SPECTRUM: (
        r"\b((low|high|mid)?(delta|theta|alpha|beta|gamma)|pow|power|bandpower|psd|fft|"
        r"spectrum|attention|meditation|mellow|concentration)\b|^(freq \d+|[\d ]+ hz)$"
    ),
    ChannelKind.BOOKKEEPING: (
        r"\b(time|times|timestamps?|clock|millis|counter|packet|package|sequence|battery|"
        r"impedance|quality|hsi|cq|rssi|checksum|trial|epoch|session|subject|participant)\b|"
        r"^(sample )?(index|number|id)$"
    ),
}


@lru_cache(maxsize=4096)
def kind_of_name(name: str) -> ChannelKind:
    """What "L EMG", "EEG EOG-CPz" or "SpO2" measures. A name that says nothing else is EEG."""
    words = " ".join(words_in(name))
    for kind, sign in _SIGNS.items():
        if re.search(sign, words):
            return kind
    # "EMG" and its kin may be written in any case, as in "eMg", which splits into two words.
    if name != name.casefold():
        return kind_of_name(name.casefold())
    return ChannelKind.EEG
