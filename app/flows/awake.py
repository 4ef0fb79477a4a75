"""Keeping the display on. Desktops blank after a few minutes without input, and EEG is none."""

from acquisition.worker import Worker


class KeepAwake(Worker):
    """Holds off the screen saver and sleep until it is stopped.

    It asks from a thread of its own, since a desktop can take seconds to answer.
    """

    def __init__(self) -> None:
        super().__init__("awake")
        self.start()

    def _work(self) -> None:
        from wakepy import keep

        with keep.presenting(on_fail="pass"):
            self._stopping.wait()


def can_keep_awake() -> bool:
    """Return whether this desktop grants a request to keep its display on."""
    from wakepy import keep

    with keep.presenting(on_fail="pass") as request:
        result = request.result
    return result.success
