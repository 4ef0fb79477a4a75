"""Fitted CART trees as one plain table, which can be saved without pickling."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acquisition.arrays import FloatArray, IntArray

LEAF = -1
NODE = np.dtype(
    [("feature", "<i4"), ("threshold", "<f8"), ("left", "<i4"), ("right", "<i4"), ("vote", "<i4")]
)


def node_table(trees: Sequence[Any], columns: Sequence[IntArray]) -> tuple[NDArray[Any], IntArray]:
    """All trees' nodes, and each tree's root. `columns` says where its features are in a row."""
    sizes = [tree.tree_.node_count for tree in trees]
    roots = np.cumsum([0, *sizes[:-1]])
    nodes = np.zeros(sum(sizes), NODE)
    for tree, root, its_columns in zip(trees, roots, columns, strict=True):
        grown = tree.tree_
        part = nodes[root : root + grown.node_count]
        is_leaf = grown.children_left < 0
        part["feature"] = np.where(is_leaf, LEAF, its_columns[grown.feature.clip(0)])
        part["threshold"] = grown.threshold
        part["left"], part["right"] = grown.children_left + root, grown.children_right + root
        part["vote"] = tree.classes_[grown.value[:, 0].argmax(axis=1)]
    return nodes, roots


def tree_votes(nodes: NDArray[Any], roots: IntArray, rows: FloatArray) -> IntArray:
    """Each tree's class for each of (rows, features): (rows, trees)."""
    return nodes["vote"][tree_leaves(nodes, roots, rows)]


def tree_leaves(nodes: NDArray[Any], roots: IntArray, rows: FloatArray) -> IntArray:
    """The node at which each of (rows, features) ends in each tree: (rows, trees)."""
    values = rows.astype(np.float32)  # as scikit-learn compares them
    at = np.tile(roots, (len(rows), 1))
    while True:
        here = nodes[at]
        inner = here["feature"] != LEAF
        if not inner.any():
            return at
        goes_left = np.take_along_axis(values, here["feature"], axis=1) <= here["threshold"]
        at = np.where(inner, np.where(goes_left, here["left"], here["right"]), at)


def require_sound(nodes: NDArray[Any], n_features: int) -> None:
    """Raise unless every walk through a table from outside ends at a leaf."""
    inner = np.flatnonzero(nodes["feature"] != LEAF)
    children = np.stack([nodes["left"][inner], nodes["right"][inner]])
    known_features = (nodes["feature"] >= LEAF) & (nodes["feature"] < n_features)
    if not (np.all((children > inner) & (children < len(nodes))) and known_features.all()):
        raise ValueError("the nodes do not form trees")
