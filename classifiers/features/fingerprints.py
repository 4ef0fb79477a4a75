"""Knowing a signal again after it was cropped, filtered, resampled or given another reference.

A fingerprint notes, ten times a second, whether power rose or fell. Repeats are found as in
Haitsma and Kalker's audio fingerprinting: a few signs make a key, equal keys propose where a piece
might have come from, and only the likeliest proposals are checked in full. So the time grows in
step with the length of the signal. `benchmarks/repeats.py` measures it.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from acquisition.recording import Recording
from classifiers.features.extractor import FeatureExtractor
from classifiers.features.spec import FeatureSpec

# Models store fingerprints, so these four never change.
_STEP_S = 0.1
_POWER = FeatureSpec("band-powers", ((8.0, 30.0),), window_s=0.5, step_s=_STEP_S)
_STEPS_A_CHANGE = 5
_CHANNELS = 5
_LEAD_S = _POWER.window_s + _STEPS_A_CHANGE * _STEP_S  # of signal behind each sign

# Agreement runs from -1 to 1. A long repeat may have been filtered; a short one must be near exact.
_LONG_S, _LONG_AGREEMENT = 20.0, 0.7
_SHORT_S, _SHORT_AGREEMENT = 5.0, 0.98
_PIECE_SIGNS = 800  # with fewer, some place in a long recording would agree by luck
_LEAST_COMPARED = 0.9 * _PIECE_SIGNS

# With these, benchmarks/repeats.py finds what a search of every shift finds.
_KEY_SIGNS = 16
_KEY_STRIDES = (2, 3, 5)  # steps between the signs of a key; each stride is another try
_EQUAL_KEYS = 12  # how many earlier places with the same key are looked at
_PROPOSALS = 6  # checked for each piece


@dataclass(frozen=True)
class Repeat:
    """Fingerprint number `copy` holds signal that came earlier in number `original`."""

    original: int
    copy: int
    spans: tuple[tuple[float, float], ...]  # in seconds from the start of the copy


def fingerprint(recording: Recording, channels: Sequence[str]) -> FloatArray:
    """(steps, columns): 1 where power rose, -1 where it fell, and 0 where it is unknown.

    Only signs are kept, so that no artefact can dominate.
    """
    signal = recording.signal[recording.layout.rows(channels[:_CHANNELS], recording.name)]
    if len(signal) > 2:
        signal = np.diff(signal, axis=0)  # the same under any reference
    extractor = FeatureExtractor(_POWER, len(signal), recording.layout.rate)
    power = extractor.push(signal).values[..., 0]
    return np.nan_to_num(np.sign(power[_STEPS_A_CHANGE:] - power[:-_STEPS_A_CHANGE]))


def find_repeats(fingerprints: Sequence[FloatArray]) -> list[Repeat]:
    """Where each fingerprint repeats itself or an earlier one. All are of the same channels."""
    if not any(each.size for each in fingerprints):
        return []
    length = _PIECE_SIGNS // fingerprints[0].shape[1]
    alike: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
    for original, copy, start, shift in _proposals(fingerprints, length):
        agreement, _ = _agreement(fingerprints[original], fingerprints[copy], shift, start, length)
        if agreement >= _LONG_AGREEMENT:
            alike[original, copy].append((start, shift))

    repeats = []
    for (original, copy), pieces in sorted(alike.items()):
        pair = fingerprints[original], fingerprints[copy]
        if steps := _whole_overlap(*pair, pieces) or _excerpts(*pair, pieces, length):
            spans = tuple((start * _STEP_S, stop * _STEP_S + _LEAD_S) for start, stop in steps)
            repeats.append(Repeat(original, copy, spans))
    return repeats


def _proposals(fingerprints: Sequence[FloatArray], length: int) -> Iterator[list[int]]:
    """Rows of (original, copy, start, shift): where each piece's keys were seen most often.

    A piece is `length` steps of the copy from `start`, and overlaps the next piece by half. Its
    signal would lie `shift` steps earlier in the original.
    """
    sizes = [len(each) for each in fingerprints]
    owner = np.repeat(np.arange(len(sizes)), sizes)
    step = np.concatenate([np.arange(size) for size in sizes])
    earlier, later = np.hstack([_equal_keys(fingerprints, stride) for stride in _KEY_STRIDES])
    # Every signal is like itself a moment later.
    apart = (owner[earlier] != owner[later]) | (later - earlier > _SHORT_S / _STEP_S)
    earlier, later = earlier[apart], later[apart]

    half = length // 2
    piece = later - step[later] % half  # the place at which it starts
    has_piece_before = step[piece] > 0
    earlier, later = (np.append(each, each[has_piece_before]) for each in (earlier, later))
    piece = np.append(piece, piece[has_piece_before] - half)

    votes_for = (piece * len(sizes) + owner[earlier]) * len(step) + (later - earlier)
    _, first, votes = np.unique(votes_for, return_index=True, return_counts=True)
    ranked = first[np.lexsort((-votes, piece[first]))]
    rank = np.arange(len(ranked)) - np.searchsorted(piece[ranked], piece[ranked])
    best = ranked[rank < _PROPOSALS]
    earlier, later, piece = earlier[best], later[best], piece[best]
    columns = owner[earlier], owner[later], step[piece], step[later] - step[earlier]
    yield from np.column_stack(columns).tolist()


def _equal_keys(fingerprints: Sequence[FloatArray], stride: int) -> IntArray:
    """(2, pairs): earlier and later places with one key, counted through all the fingerprints."""
    keys = np.concatenate([_keys(each, stride) for each in fingerprints])
    places = np.flatnonzero(keys >= 0)
    places = places[np.argsort(keys[places], kind="stable")]
    pairs = []
    for back in range(1, _EQUAL_KEYS + 1):
        earlier, later = places[:-back], places[back:]
        pairs.append(np.stack([earlier, later])[:, keys[earlier] == keys[later]])
    return np.hstack(pairs)


def _keys(signs: FloatArray, stride: int) -> IntArray:
    """For each step, the signs from there on as the bits of a number; -1 if one is unknown."""
    steps, columns = signs.shape
    padded = np.pad(signs, ((0, _KEY_SIGNS * stride), (0, 0)))
    keys, is_known = np.zeros(steps, np.intp), np.ones(steps, bool)
    for bit in range(_KEY_SIGNS):
        row, column = divmod(bit, columns)
        sign = padded[row * stride :, column][:steps]
        keys[sign > 0] += 2**bit
        is_known &= sign != 0
    return np.where(is_known, keys, -1)


def _agreement(
    original: FloatArray, copy: FloatArray, shift: int, start: int, length: int
) -> tuple[float, int]:
    """How far a piece of the copy agrees with the shifted original, and on how many signs."""
    start, stop = max(start, shift), min(start + length, len(copy), len(original) + shift)
    products = copy[start:stop] * original[start - shift : stop - shift]
    compared = int(np.count_nonzero(products))
    return float(products.sum()) / max(compared, 1), compared


def _whole_overlap(
    original: FloatArray, copy: FloatArray, pieces: Sequence[tuple[int, int]]
) -> list[tuple[int, int]]:
    """The steps of the copy over which, at one shift, the two agree for as long as both last."""
    starts_by_shift = defaultdict(list)
    for start, shift in pieces:
        starts_by_shift[shift].append(start)
    likeliest = sorted(starts_by_shift, key=lambda shift: -len(starts_by_shift[shift]))
    proven = []
    for shift in likeliest[: 4 * _PROPOSALS]:
        agreement, compared = _agreement(original, copy, shift, 0, len(copy))
        seconds = compared / copy.shape[1] * _STEP_S
        is_long_proof = seconds >= _LONG_S and agreement >= _LONG_AGREEMENT
        is_short_proof = seconds >= _SHORT_S and agreement >= _SHORT_AGREEMENT
        if is_long_proof or is_short_proof:
            proven.append((agreement * seconds, shift))
    if not proven:
        return []
    _, shift = max(proven)
    return [(shift, shift + len(original))]


def _excerpts(
    original: FloatArray, copy: FloatArray, pieces: Sequence[tuple[int, int]], length: int
) -> list[tuple[int, int]]:
    """The steps of the copy that are found in the original amid other signal, neighbours merged."""
    spans: list[tuple[int, int]] = []
    for start, shift in sorted(pieces):
        _, compared = _agreement(original, copy, shift, start, length)
        if compared >= _LEAST_COMPARED:
            touches_last = spans and start <= spans[-1][1]
            spans.append((spans.pop()[0] if touches_last else start, start + length))
    return spans
