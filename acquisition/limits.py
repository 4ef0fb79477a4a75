"""Limits far above real use. Beyond them a file or stream is refused before it is read."""

from acquisition.errors import MuballError

MOST_CHANNELS = 512
LOWEST_RATE, HIGHEST_RATE = 1.0, 50_000.0
LONGEST_S = 24 * 3600
MOST_VALUES = 10**9  # channels × samples: 8 GB in memory
LARGEST_FILE_BYTES = 8 * 10**9


def require_within_limits(name: str, n_channels: int, rate: float, n_samples: int = 0) -> None:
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
