"""Repeatable training that leaves the caller's random state alone."""

from collections.abc import Iterator
from contextlib import contextmanager

import torch

# These networks are small: a second thread gains little, and the window needs that core.
torch.set_num_threads(1)


@contextmanager
def seeded(seed: int) -> Iterator[None]:
    """Within the block, torch draws the random numbers of this seed."""
    with torch.random.fork_rng(devices=[]):
        torch.manual_seed(seed)
        yield
