"""What the player's counts of the targets have won."""

from collections.abc import Sequence

from calibration.tally import Prize, Tally

_PRIZES = {0: Prize.GEM, 1: Prize.SMALL_GEM}  # by how far the count is off


def tally_of(counts: Sequence[tuple[int, int]], blocks: int) -> Tally:
    """The prizes for these counts, each (said, true), of so many blocks in all."""
    prizes = tuple(_PRIZES.get(abs(said - true), Prize.NOTHING) for said, true in counts)
    if not counts:
        return Tally(blocks, prizes, f"{blocks} gems to win")
    # Counting too many is as wrong as counting too few, or guessing high would pay.
    found = sum(max(0, true - abs(said - true)) for said, true in counts)
    targets, right = sum(true for _, true in counts), prizes.count(Prize.GEM)
    summary = f"{found} of {targets} targets found · {right} of {len(counts)} counts right"
    return Tally(blocks, prizes, summary)
