"""Asking the player before anything flashes, remembering that, and letting them withdraw it."""

from collections.abc import Callable

from PyQt6.QtWidgets import QCheckBox, QWidget

from acquisition.errors import listing
from app.flows.ways import consent_name, may_show
from app.library.preferences import change_preferences
from app.shell.session import Session
from app.shell.widgets.dialogs import confirm
from app.shell.widgets.lights import LOW_CONTRAST
from app.shell.widgets.parts import button, label, row
from assets.cautions import caution_about
from classifiers.tasks.task import FLASHED_PICTURES, FLICKERING_LIGHTS, Stimulus

_FLASHING = (FLICKERING_LIGHTS, FLASHED_PICTURES)
_BESIDE_OTHER_PROGRAMS = (
    " While muball presses keys, the {} go on when another program has the keyboard, and Esc then "
    "goes to that one. {}"
)
_WAYS_OUT = {
    FLICKERING_LIGHTS: "Point at the game to stop them.",
    FLASHED_PICTURES: "Click muball’s window, and then Esc stops them.",
}


def with_consent(
    parent: QWidget,
    session: Session,
    stimulus: Stimulus,
    then: Callable[[], object],
    *,
    presses_keys: bool = False,
    knows_who_plays: bool = True,
) -> None:
    """Call `then`: at once if the stimulus does not flash, or else once the player consents.

    Their consent is remembered, if muball `knows_who_plays`. Flashing that Esc may not
    stop is asked about each time.
    """
    if not stimulus.flashes:
        then()
        return
    if knows_who_plays and may_show(stimulus, session.player) and not presses_keys:
        session.consent = stimulus
        then()
        return
    text, gentler, player = caution_about(stimulus.name), None, session.player
    if presses_keys:
        text += _BESIDE_OTHER_PROGRAMS.format(stimulus.name, _WAYS_OUT[stimulus])
    if knows_who_plays:
        text += f"\n\nmuball remembers this for {player.name}. You can withdraw it on Home."
    if stimulus is FLICKERING_LIGHTS:
        gentler = QCheckBox("Low contrast: gentler on the eyes, and harder to read")
        gentler.setChecked(session.library.setting(LOW_CONTRAST, False))

    def consented() -> None:
        if gentler:  # if this choice cannot be kept, the lights must not start without it
            session.library.remember(**{LOW_CONTRAST: gentler.isChecked()})
        if knows_who_plays:
            change_preferences(player, **{consent_name(stimulus): True})
        session.consent = stimulus
        then()

    confirm(parent, text, f"Show the {stimulus.name}", lambda: session.attempt(consented), gentler)


class ConsentLine(QWidget):
    """Says what the player has consented to, with a link to withdraw it. With nothing, it hides."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.text = session, label(role="muted")
        self.withdraw_button = button("Withdraw", self._withdraw, "link")
        self.withdraw_button.setAccessibleName("Withdraw my consent to flashing")
        self.setLayout(row(self.text, self.withdraw_button, grow=self.text))

    def refresh(self) -> None:
        """Match what is stored for the present player."""
        agreed = [each.name for each in _FLASHING if may_show(each, self._session.player)]
        self.text.setText(f"You have consented to flashing {listing(agreed)}.")
        self.setVisible(bool(agreed))

    def _withdraw(self) -> None:
        session = self._session
        session.consent = None
        session.consent_withdrawn.emit()
        with session.reporting():
            change_preferences(session.player, **{consent_name(each): False for each in _FLASHING})
            session.notice.emit("Nothing will flash until you consent again.")
        self.refresh()
