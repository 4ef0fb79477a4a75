"""Asking the player before anything flashes."""

from collections.abc import Callable

from PyQt6.QtWidgets import QCheckBox, QWidget

from app.shell.session import Session
from app.shell.widgets.dialogs import confirm
from app.shell.widgets.lights import LOW_CONTRAST
from assets.cautions import caution_about
from classifiers.tasks.task import FLICKERING_LIGHTS, Stimulus

_BESIDE_OTHER_PROGRAMS = (
    " While muball presses keys, the lights go on when another program has the keyboard, and Esc "
    "then goes to that one. Point at the game to stop them."
)
_PICTURES_BESIDE_OTHER_PROGRAMS = (
    " While muball presses keys, the pictures go on when another program has the keyboard, and "
    "Esc then goes to that one. Click muball’s window, and then Esc stops them."
)


def with_consent(
    parent: QWidget,
    session: Session,
    stimulus: Stimulus,
    then: Callable[[], object],
    *,
    presses_keys: bool = False,
) -> None:
    """Call `then`: at once if the stimulus does not flash, or else once the player consents.

    It is asked at every start, since at a demo the next person may play under the same name.
    """
    if not stimulus.flashes:
        then()
        return
    text, gentler = caution_about(stimulus.name), None
    if stimulus is FLICKERING_LIGHTS:
        text += _BESIDE_OTHER_PROGRAMS if presses_keys else ""
        gentler = QCheckBox("Low contrast: gentler on the eyes, and harder to read")
        gentler.setChecked(session.library.setting(LOW_CONTRAST, False))
    elif presses_keys:
        text += _PICTURES_BESIDE_OTHER_PROGRAMS

    def consented() -> None:
        if gentler:  # if this choice cannot be kept, the lights must not start without it
            session.library.remember(**{LOW_CONTRAST: gentler.isChecked()})
        session.consent = stimulus
        then()

    confirm(parent, text, f"Show the {stimulus.name}", lambda: session.attempt(consented), gentler)
