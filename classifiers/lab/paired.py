"""Whether methods differ by more than people do.

SciPy has no repeated-measures ANOVA. MNE's `f_mway_rm` has the same F, but takes Greenhouse and
Geisser's epsilon from uncentred scores, so a true difference between methods raises its p.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy import stats

from acquisition.arrays import FloatArray
from classifiers.lab.summary import Row
from classifiers.scores import SIGNIFICANCE

FEWEST_PEOPLE = 3

_TINY = 1e-15


@dataclass(frozen=True)
class Anova:
    """Repeated measures, with the degrees of freedom after Greenhouse and Geisser's correction."""

    f: float
    freedom: tuple[float, float]
    p_value: float


@dataclass(frozen=True)
class Pair:
    """A paired t-test, with `p_value` corrected by Holm's method for all the pairs."""

    better: str
    worse: str
    difference: float
    p_value: float


@dataclass(frozen=True)
class PairedTests:
    """Whether the methods differ at all, and which pairs of them do."""

    people: int
    anova: Anova
    pairs: Sequence[Pair]


def paired_tests(rows: Sequence[Row]) -> PairedTests | None:
    """Test the contenders against each other, on the people for whom all could be trained.

    With too few people or contenders, there is nothing to test.
    """
    people = [person for person in rows[0].people if all(person in row.people for row in rows)]
    if len(people) < FEWEST_PEOPLE or len(rows) < 2:
        return None
    scores = np.array([[row.people[person] for row in rows] for person in people])
    places = list(combinations(np.argsort(-scores.mean(axis=0), kind="stable").tolist(), 2))
    gains = np.array([scores[:, one] - scores[:, other] for one, other in places])
    t = gains.mean(axis=1) / (gains.std(axis=1, ddof=1) / np.sqrt(len(people)) + _TINY)
    corrected = holm(2 * stats.t.sf(np.abs(t), len(people) - 1))
    pairs = [
        Pair(rows[one].title, rows[other].title, float(gain.mean()), float(p))
        for (one, other), gain, p in zip(places, gains, corrected, strict=True)
    ]
    return PairedTests(len(people), repeated_measures_anova(scores), pairs)


def findings(tests: PairedTests | None) -> list[str]:
    """The tests in sentences."""
    if tests is None:
        return [f"Paired tests need two methods and at least {FEWEST_PEOPLE} people."]
    anova = tests.anova
    overall = (
        f"Across {tests.people} people the methods "
        f"{'differ' if anova.p_value <= SIGNIFICANCE else 'do not differ beyond luck'}: "
        f"F({anova.freedom[0]:.1f}, {anova.freedom[1]:.1f}) = {anova.f:.2f}, "
        f"p = {anova.p_value:.3f} (repeated-measures ANOVA, Greenhouse–Geisser)."
    )
    clear = [
        f"{pair.better} beats {pair.worse} by {100 * pair.difference:.1f} points "
        f"(paired t-test, Holm’s p = {pair.p_value:.3f})."
        for pair in tests.pairs
        if pair.p_value <= SIGNIFICANCE
    ]
    return [overall, *(clear or ["No pair differs once all the pairs tried are allowed for."])]


def repeated_measures_anova(scores: FloatArray) -> Anova:
    """A one-way repeated-measures ANOVA of `scores`, which is (people, methods)."""
    people, methods = scores.shape
    effects = scores.mean(axis=0) - scores.mean()
    residuals = scores - scores.mean(axis=1, keepdims=True) - effects
    f = people * (people - 1) * np.sum(effects**2) / (np.sum(residuals**2) + _TINY)
    covariance = residuals.T @ residuals
    sphericity = np.trace(covariance) ** 2 / ((methods - 1) * np.sum(covariance**2) + _TINY**2)
    freedom = max(1.0, float((methods - 1) * sphericity))
    p_value = stats.f.sf(f, freedom, freedom * (people - 1))
    return Anova(float(f), (freedom, freedom * (people - 1)), float(p_value))


def holm(p_values: FloatArray) -> FloatArray:
    """The p-values after Holm's step-down correction for making several tests."""
    order = np.argsort(p_values)
    stepped = np.maximum.accumulate(p_values[order] * np.arange(len(order), 0, -1))
    return np.minimum(stepped, 1)[np.argsort(order)]
