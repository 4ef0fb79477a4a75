"""BCI2000's .dat files: a text header, then each sample with the states of the whole system.

MNE's reader leaves out the gains, the channels' names and most states, so muball has its own.
"""

import math
import re
from pathlib import Path
from urllib.parse import unquote

import numpy as np
from numpy.typing import NDArray

from acquisition.arrays import FloatArray
from acquisition.channel_choice import Channel
from acquisition.errors import MuballError
from acquisition.files.contents import Contents
from acquisition.labels import NONTARGET, TARGET
from acquisition.limits import LOWEST_RATE, MOST_VALUES, require_within_limits
from acquisition.markers import trigger_events
from acquisition.recording import Event
from acquisition.units import MICROVOLTS_PER, named_unit

_SAMPLE_TYPES = {"int16": "<i2", "int32": "<i4", "float32": "<f4"}
_CUE_STATES = ("StimulusCode", "TargetCode")
_LONGEST_HEADER_BYTES = 64 * 10**6
_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(.*)", re.IGNORECASE)


def bci2000_contents(path: Path) -> Contents:
    """The signal in µV, with the stimulus or target codes as events."""
    with path.open("rb") as file:
        sizes = dict(re.findall(r"(\w+)=\s*(\S+)", file.readline(1000).decode("latin-1")))
        header_bytes, n_channels, state_bytes = (
            _size(sizes, key, path) for key in ("HeaderLen", "SourceCh", "StatevectorLen")
        )
        file.seek(0)
        header = file.read(min(header_bytes, _LONGEST_HEADER_BYTES)).decode("latin-1")
    sample_type = _SAMPLE_TYPES.get(sizes.get("DataFormat", "int16"))
    if len(header) < header_bytes or not n_channels or not sample_type:
        raise _damaged(path)
    require_within_limits(path.name, n_channels, LOWEST_RATE)
    frame = np.dtype([("signal", sample_type, (n_channels,)), ("states", "u1", (state_bytes,))])
    count, spare = divmod(path.stat().st_size - header_bytes, frame.itemsize)
    if count * n_channels > MOST_VALUES:
        require_within_limits(path.name, n_channels, LOWEST_RATE, count)
    frames = np.fromfile(path, frame, count, offset=header_bytes)

    values = np.array(frames["signal"].T, np.float64, order="C")
    gains = [_microvolts(gain) for gain in _list(header, "SourceChGain")][:n_channels]
    offsets = [_quantity(offset)[0] for offset in _list(header, "SourceChOffset")][:n_channels]
    is_scaled = len(gains) == n_channels and all(map(math.isfinite, gains))
    if len(offsets) == n_channels:
        values -= np.nan_to_num(offsets)[:, None]
    if is_scaled:
        values *= np.array(gains)[:, None]
    names = [*_list(header, "ChannelNames"), *[""] * n_channels][:n_channels]
    channels = [Channel(name, unit="uV" if is_scaled else "") for name in names]
    rate, unit = _quantity(next(iter(_parameter(header, "SamplingRate")), ""))
    rate *= 1000 if unit.casefold() == "khz" else 1

    contents = Contents(path.name, "BCI2000", values, channels, rate if rate > 0 else None)
    contents.events = _events(header, frames["states"], contents.rate or math.inf)
    if spare:
        contents.warnings.append(
            f"{path.name} seems cut short; muball read the part that is there."
        )
    return contents


def _size(sizes: dict[str, str], key: str, path: Path) -> int:
    # Some versions write StateVectorLength.
    text = next((text for name, text in sizes.items() if name.lower().startswith(key.lower())), "")
    if not re.fullmatch(r"[0-9]{1,8}", text):
        raise _damaged(path)
    return int(text)


def _damaged(path: Path) -> MuballError:
    return MuballError(f"{path.name} has a damaged BCI2000 header; copy it again.")


def _parameter(header: str, name: str) -> list[str]:
    """The words after "Name=": its value, and then perhaps a default and a range."""
    found = re.search(rf"[ \t]{name}=([^\r\n]*)", header)
    words = found[1].partition("//")[0].split() if found else []
    return ["" if word == "%" else unquote(word, "latin-1") for word in words]


def _list(header: str, name: str) -> list[str]:
    """A list's entries, which follow their count, or their labels in brackets."""
    words = _parameter(header, name)
    closing = next((at for at, word in enumerate(words) if word in ("}", "]")), None)
    if closing and words[0] in ("{", "["):
        return words[closing + 1 : 2 * closing]
    is_counted = bool(words and re.fullmatch(r"[0-9]{1,8}", words[0]))
    return words[1 : 1 + int(words[0])] if is_counted else []


def _quantity(text: str) -> tuple[float, str]:
    """The number and the unit of "256Hz". The number is NaN if there is none, as in "auto"."""
    found = _QUANTITY.fullmatch(text)
    return (float(found[1]), found[2]) if found else (math.nan, "")


def _microvolts(gain: str) -> float:
    number, unit = _quantity(gain)
    return number * MICROVOLTS_PER[named_unit(unit) or "uV"]


def _state(header: str, states: NDArray[np.uint8], name: str) -> FloatArray:
    """A state at every sample, or zeros. Its line gives its length, a value, its byte and bit."""
    found = re.search(rf"^{name} (\d\d?) \d+ (\d{{1,6}}) (\d)", header, re.MULTILINE)
    values = np.zeros(len(states))
    if found:
        length, byte, bit = map(int, found.groups())
        for power in range(min(length, 32)):
            column, shift = divmod(8 * byte + bit + power, 8)
            if column < states.shape[1]:
                values += (states[:, column] >> shift & 1) * 2.0**power
    return values


def _events(header: str, states: NDArray[np.uint8], rate: float) -> list[Event]:
    cues = {name: trigger_events(_state(header, states, name), rate) for name in _CUE_STATES}
    is_target = _state(header, states, "StimulusType") > 0
    if is_target.any() and cues["StimulusCode"]:  # a speller, whose flashes are pictures
        flashes = cues["StimulusCode"]
        return [Event(e.sample, 0, TARGET if is_target[e.sample] else NONTARGET) for e in flashes]
    if not all(cues.values()):
        return [event for events in cues.values() for event in events]
    return [Event(e.sample, e.length, f"{name} {e.label}") for name in cues for e in cues[name]]
