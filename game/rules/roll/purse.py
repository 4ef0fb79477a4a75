"""What a racer has won: gems, points, a streak, and the things that some branches hold."""

MOST_MULTIPLIER = 5


class Purse:
    """Each gem's plain points join the `score` at once. What the streak adds goes into the `pot`.

    A miss spills the pot, and a bank or the finish adds it to the score. `haul` adds up the worth
    of all that the racer has met, with no streak, and is what a run is held against luck by.
    """

    def __init__(self, gem_points: int) -> None:
        self.gem_points = gem_points
        self.gems = self.haul = self.score = self.pot = self.streak = 0
        self.longest_streak = self.biggest_pot = 0
        self.has_key = self.has_shield = self.has_magnet = False

    @property
    def multiplier(self) -> int:
        return min(MOST_MULTIPLIER, 1 + self.streak)

    def collect(self, gems: int = 1) -> None:
        """Take gems from the road."""
        self.gems, self.haul = self.gems + gems, self.haul + gems
        self.score += gems * self.gem_points
        self.pot += gems * self.gem_points * (self.multiplier - 1)

    def drop(self, gems: int) -> None:
        """Lose gems to thorns, with their plain points."""
        lost = min(gems, self.gems)
        self.gems, self.haul = self.gems - lost, self.haul - gems
        self.score -= lost * self.gem_points

    def lengthen_streak(self) -> None:
        """A way was taken that was no mistake."""
        self.streak += 1
        self.longest_streak = max(self.longest_streak, self.streak)

    def spill(self) -> int:
        """End the streak, and return the points that were lost with it."""
        lost, self.pot, self.streak = self.pot, 0, 0
        return lost

    def bank(self) -> int:
        """End the streak, and return the points that were added to the score."""
        banked = self.spill()
        self.score, self.biggest_pot = self.score + banked, max(self.biggest_pot, banked)
        return banked
