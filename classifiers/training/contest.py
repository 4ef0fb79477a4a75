"""What came of a challenge. A game reads this, and must not load the trainer to do so."""

from dataclasses import dataclass

from classifiers.model import Model


@dataclass(frozen=True)
class Contest:
    """Balanced accuracies on so many `trials`, which neither model has learnt from.

    They are few, and a winner is picked by them, so they are no score for either.
    """

    challenger: Model
    challenger_right: float
    holder_right: float
    trials: int

    @property
    def is_won(self) -> bool:
        """Whether the challenger did better."""
        return self.challenger_right > self.holder_right
