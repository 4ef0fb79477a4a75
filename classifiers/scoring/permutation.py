"""Dealing the labels anew, to learn what a decoder would have scored by luck."""

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from acquisition.arrays import FloatArray, IntArray

MOST_DEALS = 9999


def dealt_scores(credit: FloatArray, targets: IntArray, parts: IntArray) -> tuple[FloatArray, bool]:
    """The scores with the labels dealt anew, and whether those are all the possible deals.

    `credit` is (trials, classes): what a trial adds to the score if it is dealt that class.
    `targets` and `parts` are (trials,): each one's true class and its recording. No label leaves
    its recording, so that telling recordings apart earns nothing.
    """
    recordings = [np.flatnonzero(parts == part) for part in np.unique(parts)]
    is_exact = math.prod(_count_deals(targets[trials]) for trials in recordings) < MOST_DEALS
    random, scores = np.random.default_rng(0), np.zeros(1)
    for trials in recordings:
        if is_exact:
            deals = np.array(list(_every_deal(targets[trials])))
            scores = np.add.outer(scores, credit[trials, deals].sum(axis=1)).ravel()
        else:
            deals = random.permuted(np.tile(targets[trials], (MOST_DEALS, 1)), axis=1)
            scores = scores + credit[trials, deals].sum(axis=1)
    return scores, is_exact


def _count_deals(labels: IntArray) -> int:
    orders_within_classes = math.prod(map(math.factorial, np.bincount(labels).tolist()))
    return math.factorial(len(labels)) // orders_within_classes


def _every_deal(labels: IntArray) -> Iterator[IntArray]:
    """Every distinct order of `labels`."""
    others = labels[labels != labels[0]]
    if not len(others):
        yield labels
        return
    for places in combinations(range(len(labels)), len(others)):
        for order in _every_deal(others):
            deal = np.full(len(labels), labels[0])
            deal[list(places)] = order
            yield deal
