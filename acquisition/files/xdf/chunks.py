"""Keeping the sound chunks of an XDF file.

pyxdf believes every length that it reads, so one damaged byte can lose the whole file or ask for
all the memory. It is given only chunks that have been checked here.
"""

import io
import mmap
import re
import struct
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

_MAGIC = b"XDF:"
_STREAM_HEADER, _SAMPLES, _CLOCK_OFFSET = 2, 3, 4
_OTHER_TAGS = (1, 5, 6)  # the file's header, a boundary and a stream's footer
_BOUNDARY = bytes.fromhex("43a546dccbf5410fb30ed5467383cbe4")
_VALUE_BYTES = {"int8": 1, "int16": 2, "int32": 4, "int64": 8, "float32": 4, "double64": 8}
_MOST_CHANNELS = 100_000
_STAMP_BYTES = 8


@dataclass(frozen=True)
class _Shape:
    """`value_bytes` is 0 for text, whose values each state their own length."""

    channels: int
    value_bytes: int


def sound_chunks(path: Path) -> tuple[io.BytesIO, bool]:
    """An XDF file of all that is sound in this one, and whether anything was not."""
    sound, shapes, is_damaged = io.BytesIO(), dict[bytes, _Shape](), False
    sound.write(_MAGIC)
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        at = len(_MAGIC)
        while at < len(content):
            try:
                length, skip = _length(content[at : at + 9], 0)
                chunk = content[at + skip : at + skip + length]
                kept, is_whole = _checked(chunk, shapes)
            except (ValueError, IndexError, struct.error, ElementTree.ParseError):
                kept, is_whole = b"", False
            if kept:
                sound.write(_encoded_length(len(kept)) + kept)
            if is_whole and len(chunk) == length:
                at += skip + length
            else:  # the length cannot be trusted either, so go on from the next boundary
                is_damaged, boundary = True, content.find(_BOUNDARY, at + 1)
                at = len(content) if boundary < 0 else boundary + len(_BOUNDARY)
    sound.seek(0)
    return sound, is_damaged


def _checked(chunk: bytes, shapes: dict[bytes, _Shape]) -> tuple[bytes, bool]:
    """What to keep of a chunk, and whether it was whole. `shapes` gains each stream's header."""
    (tag,), stream = struct.unpack_from("<H", chunk), chunk[2:6]
    if tag == _STREAM_HEADER:
        # Under a German locale, old versions of LSL wrote the rate with a decimal comma.
        chunk = chunk[:6] + re.sub(rb"(<nominal_srate>\d+),", rb"\1.", chunk[6:])
        shapes[stream] = _shape(chunk[6:].decode(errors="replace"))
        return chunk, True
    if tag == _SAMPLES and stream in shapes:
        announced, start = _length(chunk, 6)
        count, stop = _whole_samples(chunk, start, announced, shapes[stream])
        is_whole = count == announced and stop == len(chunk)
        return chunk[:6] + _encoded_length(count) + chunk[start:stop], is_whole
    if tag == _CLOCK_OFFSET and stream in shapes:
        is_sound = all(abs(value) < 1e12 for value in struct.unpack("<dd", chunk[6:]))
        return chunk if is_sound else b"", True
    return b"", tag in _OTHER_TAGS or tag in (_SAMPLES, _CLOCK_OFFSET)


def _shape(header: str) -> _Shape:
    info = ElementTree.fromstring(header)
    channels, kind = int(info.findtext("channel_count", "")), info.findtext("channel_format")
    rate = float(info.findtext("nominal_srate", ""))
    is_sound = info.tag == "info" and info.find("name") is not None and 0 <= rate < 1e9
    if not (is_sound and 0 < channels <= _MOST_CHANNELS and kind in (*_VALUE_BYTES, "string")):
        raise ValueError("not the header of a stream")
    return _Shape(channels, _VALUE_BYTES.get(kind or "", 0))


def _whole_samples(chunk: bytes, start: int, announced: int, shape: _Shape) -> tuple[int, int]:
    """How many samples are whole, and where the last of them ends."""
    count, stop = 0, start
    while count < announced and stop < len(chunk) and chunk[stop] in (0, _STAMP_BYTES):
        at = stop + 1 + chunk[stop] + shape.channels * shape.value_bytes
        try:
            for _ in range(0 if shape.value_bytes else shape.channels):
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
