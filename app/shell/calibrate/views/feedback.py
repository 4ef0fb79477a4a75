"""What a calibration adds to the plain cues while it runs."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from PyQt6.QtCore import QRectF
from PyQt6.QtWidgets import QWidget

from app.shell.widgets.painting import Brush
from calibration.running import Moment


class Feedback(ABC):
    """Draws the stage in place of the plain cues. Its `panel`, if it has one, joins the signal."""

    panel: QWidget | None = None
    frame_s = 1 / 62  # a little under a sixtieth, since ticks come late

    @property
    def gems(self) -> int:
        """Those that the player has won so far, and can spend in Roll's shop."""
        return 0

    @property
    def standing(self) -> str:
        """The score so far in a few words, if there is one."""
        return ""

    @property
    def warnings(self) -> Sequence[str]:
        return ()

    @property
    def stopped_for(self) -> str:
        """Why it called `pause`, if it did."""
        return ""

    def attach(self, stage: QWidget, pause: Callable[[], None]) -> None:  # noqa: B027
        """It is about to be drawn on `stage`. It may call `pause` at any time."""

    def draws(self, moment: Moment | None) -> bool:
        """Whether it draws this moment. The stage shows any other as a plain cue."""
        return True

    @abstractmethod
    def present(self, moment: Moment | None) -> None:
        """A new moment begins. None means that the calibration is paused or over."""

    @abstractmethod
    def advance(self) -> None:
        """Bring everything up to the present. It is called before each frame."""

    @abstractmethod
    def draw(self, brush: Brush, area: QRectF) -> None:
        """Paint the whole stage. The origin of `area` is its top left corner."""

    def close(self) -> None:  # noqa: B027 (some hold nothing)
        """Let go of the audio device and the like."""
