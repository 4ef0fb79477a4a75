"""Adding made-up windows in such a way that being made up says nothing about a window's class.

If only the rare class is made up, the easiest sign of that class is whatever the generator gets
wrong. Here the same share of every class is made up, usually half. The rest is its real windows,
repeated as often as it takes, which weighs them up for every estimator alike.
"""

from dataclasses import dataclass

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from classifiers.augmenting import has_collapsed
from classifiers.features.measures import BandPowers, Measure
from classifiers.methods import make_sampler
from classifiers.progress import Watcher
from classifiers.training.compact_spaces import (
    CompactSpace,
    NarrowBandSpace,
    ResponseSpace,
    RhythmSpace,
)
from classifiers.training.options import TrainingOptions

_MOST_LEARNT = 250  # windows of a class; a generator of a few coordinates gains nothing from more
_FEWEST_NARROW_BANDS = 7
_FEWEST_JUDGED = 200  # made-up windows, to tell whether the generator has collapsed


@dataclass(frozen=True, eq=False)
class Additions:
    """What follows the real windows: the rows of those to repeat, and then the made-up ones."""

    repeated: IntArray
    made: FloatArray
    made_targets: IntArray


def additions(
    X: FloatArray, targets: IntArray, kind: Measure, options: TrainingOptions, watch: Watcher
) -> Additions | None:
    """Top each class up to `options.ratio` times the largest. None if the generator collapsed.

    `X` is real windows of this `kind`, and `targets` numbers their classes from 0.
    """
    rows, shape = kind.to_rows(X.astype(float)), X.shape[1:]
    space: CompactSpace
    if not options.recipe.features.step_s:  # each window begins at a picture
        space = ResponseSpace(rows, targets, shape)
    elif isinstance(kind, BandPowers) and shape[-1] >= _FEWEST_NARROW_BANDS:
        space = NarrowBandSpace(rows, targets, shape)
    else:
        space = RhythmSpace(rows, targets)
    members = [np.flatnonzero(targets == k) for k in range(targets.max() + 1)]
    learnt = np.sort(
        np.concatenate([_evenly(each, min(len(each), _MOST_LEARNT)) for each in members])
    )
    coordinates, labels = space.coordinates[learnt], targets[learnt].astype(str)
    sampler = make_sampler(options.augment, space.shape, seed=options.seed, watch=watch)
    sampler.fit(coordinates, labels)

    random = np.random.default_rng(options.seed)
    wanted = round(options.ratio * max(map(len, members)))
    repeated, made = [], []
    for target, own in enumerate(members):
        size = max(len(own), wanted)
        count = size * space.made_per_real
        invented = sampler.invent(coordinates, labels, str(target), max(count, _FEWEST_JUDGED))
        if has_collapsed(invented, space.coordinates[own]):
            return None
        made.append(space.windows(invented[:count], target, random))
        repeated.append(_evenly(own, size - len(own)))
    made_targets = np.repeat(np.arange(len(made)), [len(each) for each in made])
    return Additions(np.concatenate(repeated), kind.from_rows(np.vstack(made), shape), made_targets)


def _evenly(members: IntArray, count: int) -> IntArray:
    """`count` of the members, spread from first to last and repeated if need be."""
    return members[np.arange(count) * len(members) // max(count, 1)]
