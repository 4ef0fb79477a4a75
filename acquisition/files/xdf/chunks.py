"""Keeping the sound chunks of an XDF file.

pyxdf believes every length that it reads, so one damaged byte can lose the whole file or ask for
all the memory. It is given only chunks that have been checked here.
"""

import io
import mmap
import re
import struct
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree

_MAGIC = b"XDF:"
_STREAM_HEADER, _SAMPLES, _CLOCK_OFFSET, _STREAM_FOOTER = 2, 3, 4, 6
_KNOWN_TAGS = range(1, 7)  # with the file's header and a boundary
_BOUNDARY = bytes.fromhex("43a546dccbf5410fb30ed5467383cbe4")
_VALUE_BYTES = {"int8": 1, "int16": 2, "int32": 4, "int64": 8, "float32": 4, "double64": 8}
_MOST_CHANNELS = 100_000
_STAMP_BYTES = 8
_LARGEST_OFFSET_STEP_S = 1.0  # clocks drift by microseconds between two measurements
_FEWEST_OFFSETS_FOR_PYXDF = 3  # with fewer, it does not judge the last


@dataclass
class _Stream:
    """`value_bytes` is 0 for text, whose values each state their own length."""

    channels: int
    value_bytes: int
    n_samples: int = 0
    n_samples_by_footer: int | None = None
    offsets: list[tuple[float, float]] = field(default_factory=list)  # when, and how much, in s


def sound_chunks(path: Path) -> tuple[io.BytesIO, bool]:
    """An XDF file of all that is sound in this one, and whether anything was not."""
    sound, streams, is_damaged = io.BytesIO(), dict[bytes, _Stream](), False
    sound.write(_MAGIC)
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        at = len(_MAGIC)
        while at < len(content):
            try:
                length, skip = _length(content[at : at + 9], 0)
                chunk = content[at + skip : at + skip + length]
                kept, is_whole = _checked(chunk, streams)
            except (ValueError, IndexError, struct.error, ElementTree.ParseError):
                kept, is_whole = b"", False
            if kept:
                sound.write(_encoded_length(len(kept)) + kept)
            if is_whole and len(chunk) == length:
                at += skip + length
            else:  # the length cannot be trusted either, so go on from the next boundary
                is_damaged, boundary = True, content.find(_BOUNDARY, at + 1)
                at = len(content) if boundary < 0 else boundary + len(_BOUNDARY)
    for identity, stream in streams.items():
        for chunk in _closing_chunks(identity, stream):
            sound.write(_encoded_length(len(chunk)) + chunk)
    sound.seek(0)
    return sound, is_damaged


def _checked(chunk: bytes, streams: dict[bytes, _Stream]) -> tuple[bytes, bool]:
    """What to pass on at once of a chunk, and whether it was whole. `streams` notes the rest."""
    (tag,), identity = struct.unpack_from("<H", chunk), chunk[2:6]
    if tag == _STREAM_HEADER:
        # Under a German locale, old versions of LSL wrote the rate with a decimal comma.
        chunk = chunk[:6] + re.sub(rb"(<nominal_srate>\d+),", rb"\1.", chunk[6:])
        streams[identity] = _stream(chunk[6:].decode(errors="replace"))
        return chunk, True
    stream = streams.get(identity)
    if stream and tag == _SAMPLES:
        announced, start = _length(chunk, 6)
        count, stop = _whole_samples(chunk, start, announced, stream)
        stream.n_samples += count
        is_whole = count == announced and stop == len(chunk)
        return chunk[:6] + _encoded_length(count) + chunk[start:stop], is_whole
    if stream and tag == _CLOCK_OFFSET:
        at, offset = struct.unpack("<dd", chunk[6:])
        if abs(at) < 1e12 and abs(offset) < 1e12:
            stream.offsets.append((at, offset))
    if stream and tag == _STREAM_FOOTER:
        stated = re.search(rb"<sample_count>\s*(\d{1,15})\s*<", chunk)
        stream.n_samples_by_footer = int(stated[1]) if stated else None
    return b"", tag in _KNOWN_TAGS


def _closing_chunks(identity: bytes, stream: _Stream) -> list[bytes]:
    """A stream's clock offsets and its footer.

    An outlet that closes during a recording can leave one sample too many and a wild last offset,
    which tilts the whole clock. pyxdf discards both if the footer shows the extra sample. Where
    it does not, the offset is discarded here.
    """
    offsets, stated = stream.offsets, stream.n_samples_by_footer
    has_extra_sample = stated is not None and stated < stream.n_samples
    ends_wildly = len(offsets) > 1 and abs(offsets[-1][1] - offsets[-2][1]) > _LARGEST_OFFSET_STEP_S
    if ends_wildly and not (has_extra_sample and len(offsets) >= _FEWEST_OFFSETS_FOR_PYXDF):
        offsets = offsets[:-1]
    chunks = [struct.pack("<H4sdd", _CLOCK_OFFSET, identity, *each) for each in offsets]
    if has_extra_sample:  # only one, so that a damaged count cannot cut the signal short
        footer = f"<info><sample_count>{stream.n_samples - 1}</sample_count></info>"
        chunks.append(struct.pack("<H4s", _STREAM_FOOTER, identity) + footer.encode())
    return chunks


def _stream(header: str) -> _Stream:
    info = ElementTree.fromstring(header)
    channels, kind = int(info.findtext("channel_count", "")), info.findtext("channel_format")
    rate = float(info.findtext("nominal_srate", ""))
    is_sound = info.tag == "info" and info.find("name") is not None and 0 <= rate < 1e9
    if not (is_sound and 0 < channels <= _MOST_CHANNELS and kind in (*_VALUE_BYTES, "string")):
        raise ValueError("not the header of a stream")
    return _Stream(channels, _VALUE_BYTES.get(kind or "", 0))


def _whole_samples(chunk: bytes, start: int, announced: int, stream: _Stream) -> tuple[int, int]:
    """How many samples are whole, and where the last of them ends."""
    count, stop = 0, start
    while count < announced and stop < len(chunk) and chunk[stop] in (0, _STAMP_BYTES):
        at = stop + 1 + chunk[stop] + stream.channels * stream.value_bytes
        try:
            for _ in range(0 if stream.value_bytes else stream.channels):
                length, at = _length(chunk, at)
                at += length
        except (ValueError, IndexError):
            break
        if at > len(chunk):
            break
        count, stop = count + 1, at
    return count, stop


def _length(content: bytes, at: int) -> tuple[int, int]:
    """A length as XDF writes it, and where it ends."""
    size = content[at]
    if size not in (1, 4, 8):
        raise ValueError("not a length")
    return int.from_bytes(content[at + 1 : at + 1 + size], "little"), at + 1 + size


def _encoded_length(length: int) -> bytes:
    return struct.pack("<BQ", 8, length)
