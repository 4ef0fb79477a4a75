"""What a connection may ask of a source that is real hardware."""

from acquisition.channels import Layout
from acquisition.sources.source import Source


class Device(Source):
    """A headset, or a program that streams one."""

    is_device = True
    reports_losses = False
    patience_s = 6.0  # a shorter silence may be a delivery that is only late
    counter_turn: int | None = None  # its counter shows any loss but whole turns of this size
    advice_while_silent = ""
    own_name = ""  # such as Muse-1A2B, once it is open and if it has one

    def reopen(self) -> Layout:
        """Close a lost device and open the very same one again, or raise why that cannot be."""
        self.close()
        return self.open()

    def interrupt(self) -> None:
        """Make an `open` that is under way in another thread fail soon."""

    def log(self) -> list[str]:
        """Return what its driver has written of late, for a problem report."""
        return []
