"""The pace of Roll. A faster league asks for less evidence in less time, and pays more.

The times were tuned on the lenders of benchmarks/rolling.py.
"""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class League:
    """It suits a player who tells their two ways apart with `least_accuracy`, moment by moment."""

    name: str
    summary: str
    least_accuracy: float
    gem_points: int
    speed: float  # of the marble, against the usual
    ribbon_s: float  # after the time to react
    margin: float  # from the road's middle to a ribbon, as a share of the way to the edge
    needed_s: float  # the seconds of clear evidence that settle a fork at once
    patience_s: float  # after which a fork takes the side that leads
    wobble_s: float  # the seconds of clear movement that tip the marble off a bridge
    most_ways: int = 2  # at a fork. Only lights can choose among three.

    @property
    def title(self) -> str:
        return self.name.capitalize()


STROLL = League(
    name="stroll",
    summary="slow and wide",
    least_accuracy=0.0,
    gem_points=10,
    speed=0.9,
    ribbon_s=8.5,
    margin=0.0,
    needed_s=5.0,
    patience_s=10.0,
    wobble_s=4.0,
)
CRUISE = League(
    name="cruise",
    summary="a steady pace",
    least_accuracy=0.75,
    gem_points=12,
    speed=1.05,
    ribbon_s=7.0,
    margin=0.1,
    needed_s=4.2,
    patience_s=8.5,
    wobble_s=3.0,
)
SPRINT = League(
    name="sprint",
    summary="fast and narrow",
    least_accuracy=0.87,
    gem_points=15,
    speed=1.3,
    ribbon_s=4.5,
    margin=0.2,
    needed_s=2.6,
    patience_s=6.0,
    wobble_s=2.4,
)
BLAZE = League(
    name="blaze",
    summary="flat out, and three ways with glance",
    least_accuracy=0.97,
    gem_points=20,
    speed=1.9,
    ribbon_s=2.4,
    margin=0.3,
    needed_s=1.5,
    patience_s=3.5,
    wobble_s=2.0,
    most_ways=3,
)
LEAGUES = {league.name: league for league in (STROLL, CRUISE, SPRINT, BLAZE)}


def league_for(accuracy: float) -> League:
    """The fastest that suits a player of this accuracy."""
    return [league for league in LEAGUES.values() if league.least_accuracy <= accuracy][-1]
