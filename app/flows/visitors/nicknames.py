"""Nicknames, so that no visitor need type a name or give a real one."""

from collections.abc import Collection
from itertools import count, product

import numpy as np

_MOODS = "Bold Brave Bright Clever Cosmic Daring Gentle Jolly Merry Mighty Nimble Quiet Sunny Swift"
_ANIMALS = "Badger Falcon Gecko Heron Koala Lemur Lynx Newt Otter Panda Puffin Robin Seal Wombat"


def new_nickname(taken: Collection[str], seed: int | None) -> str:
    """Such as "Brave Otter". Once all are taken, they come again with a number."""
    names = [" ".join(pair) for pair in product(_MOODS.split(), _ANIMALS.split())]
    np.random.default_rng(seed).shuffle(names)
    numbered = (f"{name} {turn}" if turn > 1 else name for turn in count(1) for name in names)
    return next(name for name in numbered if name not in taken)
