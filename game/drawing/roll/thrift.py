"""Drawing less when the computer cannot keep up."""

from acquisition.clocks import Clock

_TOO_SLOW_S, _QUICK_AGAIN_S = 0.007, 0.004  # to draw the world, of the 14 ms that a frame has
_FRAMES_REMEMBERED = 30
_KEEPS_ONE_ISLAND_IN = 3  # odd, so that both sides of the road keep some


class Thrift:
    """`is_on` while frames take too long. Without a `clock` it never is.

    Only ornament is spared: some islands, the motes, and the smoothing of distant edges.
    """

    def __init__(self, clock: Clock | None) -> None:
        self.is_on = False
        self._clock = clock
        self._began_at = self._usual_s = 0.0
        self._islands: dict[int, bool] = {}

    def begin_frame(self) -> None:
        """Call before drawing."""
        if self._clock:
            self._began_at = self._clock()

    def end_frame(self) -> None:
        """Call after drawing. One very slow frame, as after a resize, counts for little."""
        if self._clock:
            took_s = min(self._clock() - self._began_at, 2 * _TOO_SLOW_S)
            self._usual_s += (took_s - self._usual_s) / _FRAMES_REMEMBERED
            self.is_on = self._usual_s > (_QUICK_AGAIN_S if self.is_on else _TOO_SLOW_S)

    def islands_to_draw(self, in_sight: range) -> list[int]:
        """Each is kept or dropped as it first comes into sight, so that none vanishes."""
        self._islands = {
            number: self._islands.get(number, not self.is_on or number % _KEEPS_ONE_ISLAND_IN == 0)
            for number in in_sight
        }
        return [number for number, is_kept in self._islands.items() if is_kept]
