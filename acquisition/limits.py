"""Limits far above real use. Beyond them a file or stream is refused before it is read."""

from acquisition.errors import MuballError

MOST_CHANNELS = 512
LOWEST_RATE, HIGHEST_RATE = 1.0, 50_000.0
LONGEST_S = 24 * 3600
MOST_VALUES = 10**9  # channels × samples: 8 GB in memory
LARGEST_FILE_BYTES = 8 * 10**9
# EEG packs to about a half, and a table that is mostly zeros to a twentieth.
MOST_PACKING_RATIO = 100
_ALWAYS_UNPACKED_BYTES = 64 * 10**6


def most_unpacked_bytes(packed_bytes: int) -> int:
    """How large a compressed file of this size may become."""
    return min(LARGEST_FILE_BYTES, max(_ALWAYS_UNPACKED_BYTES, MOST_PACKING_RATIO * packed_bytes))


def require_modest_unpacking(name: str, packed_bytes: int, unpacked_bytes: int) -> None:
    """Refuse a compressed file that would fill the memory or the disk."""
    if unpacked_bytes > most_unpacked_bytes(packed_bytes):
        raise MuballError(
            f"{name} unpacks to over {most_unpacked_bytes(packed_bytes) // 10**6:,} MB, which is "
            "over the limit for a file of its size; if it is a real recording, save it "
            "uncompressed or in shorter parts."
        )


def require_within_limits(name: str, n_channels: int, rate: float, n_samples: int = 0) -> None:
    """Refuse a signal with too many channels or samples, or with a rate that cannot be right."""
    if n_channels > MOST_CHANNELS:
        raise MuballError(
            f"{name} has {n_channels} channels, over the limit of {MOST_CHANNELS}; "
            "give it fewer, and in a table give each channel a column, not a row."
        )
    if not LOWEST_RATE <= rate <= HIGHEST_RATE:
        raise MuballError(
            f"{name} has a sampling rate of {rate:g} Hz, outside the limits of "
            f"{LOWEST_RATE:g} to {HIGHEST_RATE:g} Hz; check the rate, or resample it."
        )
    if n_samples > LONGEST_S * rate or n_channels * n_samples > MOST_VALUES:
        raise MuballError(
            f"{name} is over the limit of {LONGEST_S // 3600} hours or {MOST_VALUES:,} values; "
            "split it into shorter recordings."
        )
