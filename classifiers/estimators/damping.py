"""Keeping blinks and movements from outweighing a response of a few microvolts."""

import numpy as np

from acquisition.arrays import FloatArray

_CLIP, _LOUD = 2.0, 1.3  # in a channel's usual size; chosen with benchmarks/spotting.py


def damped(epochs: FloatArray) -> FloatArray:
    """Flatten peaks, and turn a channel down in the epochs where it is loud.

    `epochs` is (epochs, channels, samples), in units of each channel's usual size.
    """
    loudness = np.maximum(epochs.std(axis=-1, keepdims=True) / _LOUD, 1)
    return _CLIP * np.tanh(epochs / _CLIP) / loudness**2
