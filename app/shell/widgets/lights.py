"""Glance's lights, painted over a game or a calibration at the display's own pace."""

import math
from collections.abc import Callable, Collection, Sequence
from contextlib import ExitStack

from PyQt6.QtCore import QPointF, QRectF, Qt
from PyQt6.QtGui import QColor, QCursor, QPen, QRegion
from PyQt6.QtWidgets import QApplication, QWidget

from acquisition.clocks import real_time
from acquisition.errors import listing
from app.flows.flicker import UNLIT, Flicker, Presented, can_show, next_refresh
from app.shell.screen_guard import refresh_rate
from app.shell.session import Session
from app.shell.widgets.painting import Brush, Drawing, as_point
from app.shell.widgets.parts import timer
from assets.lights import DIAMETER, RIM, Light, centre_of, fit
from calibration.rsvp.timing import USUAL_REFRESH_HZ
from classifiers.decoding.thread import quick_thread_switches
from classifiers.tasks.task import FLICKERING_LIGHTS

LOW_CONTRAST, BREAKS = "low_contrast", "light_breaks"  # the settings
BREAK = "Time for a break. Look into the distance, and go on when you like."

_POINT_TO_STOP = "While another program has the keyboard, point here to stop the lights."
_GAMMA = 2.2  # from luminance to a pixel's value
_HOUSING, _REMARK = "#0b0e16", "#f5c45e"


class Lights(Drawing):
    """Covers `host`, and flickers those of its lights that `lit()` names, until it is ended.

    It has a timer of its own, so a slow game does not slow it. Whenever flicker must stop, it goes
    dark, notes why, and calls `pause`. Unless it `needs_focus`, it goes on beside another program,
    and stops for the pointer instead.
    """

    def __init__(
        self,
        host: QWidget,
        session: Session,
        lit: Callable[[], Collection[str]],
        pause: Callable[[], None],
        *,
        needs_focus: bool = True,
    ) -> None:
        super().__init__(host)  # type: ignore[arg-type]  # the stubs want a parent of our class
        self.luminances: dict[str, float] = {}  # of those that flicker in the frame on show
        self.remark = ""  # at the foot of the picture
        self.stopped_for = ""  # why they paused their host, until they flicker again
        self._host, self._session, self._lit, self._pause = host, session, lit, pause
        self._needs_focus = needs_focus
        self._lights: Sequence[Light] = ()
        self._flicker = Flicker(
            self._has_consent,
            low_contrast=session.library.setting(LOW_CONTRAST, False),
            breaks=session.library.setting(BREAKS, True),
        )
        self._timer = timer(self, 0, self.refresh)
        self._timer.setSingleShot(True)
        self._timer.start()
        self._while_shown = ExitStack()
        self._while_shown.enter_context(quick_thread_switches())
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setAccessibleName("Lights")
        self.show()
        self.activateWindow()

    @property
    def presented(self) -> Presented:
        """What the display has been given so far."""
        return self._flicker.presented

    def arrange(self, lights: Sequence[Light]) -> None:
        """Show these lights from now on."""
        if lights != self._lights:
            self._lights = lights
            self.update()

    def centres(self) -> dict[str, QPointF]:
        """Each light's, in its host's pixels."""
        size = self._size()
        return {light.name: as_point(centre_of(light.place, size)) for light in self._lights}

    def refresh(self) -> None:
        """Paint the next frame now. After a pause, that makes the lights dark at once."""
        self.setGeometry(self._host.rect())
        refresh_hz, lit = refresh_rate(self) or USUAL_REFRESH_HZ, self._lit()
        if lit and (reason := self._reason_to_stop(lit, refresh_hz)):
            lit, self.stopped_for = (), reason
            self._say("")
            self._pause()
        elif lit:
            self.stopped_for = ""
            way_out = "" if self._needs_focus else _POINT_TO_STOP
            self._say(self.presented.warning or way_out)
        before = self.luminances
        self.luminances = self._flicker.luminances(lit, real_time(), refresh_hz)
        if before or self.luminances:
            self.repaint(sum(map(_square_around, self.centres().values()), QRegion()))
        self._flicker.shown(now := real_time())
        self._timer.start(math.ceil(1000 * (next_refresh(now, refresh_hz) - now)))

    def end(self) -> Presented:
        """Go dark for good. The next lights must pass `with_consent` anew."""
        self._timer.stop()
        self.luminances, self._session.consent = {}, None
        self._while_shown.close()
        self.hide()
        self._host.repaint()
        self.deleteLater()
        return self.presented

    def draw(self, brush: Brush) -> None:
        radius = DIAMETER / 2
        for light, centre in zip(self._lights, self.centres().values(), strict=True):
            brush.setPen(QPen(QColor(light.colour), 7 if light.is_wanted else 2))
            brush.setBrush(QColor(_HOUSING))
            brush.drawEllipse(centre, radius + RIM, radius + RIM)
            value = self.luminances.get(light.name, UNLIT) ** (1 / _GAMMA)
            brush.setPen(Qt.PenStyle.NoPen)
            brush.setBrush(QColor.fromRgbF(value, value, value))
            brush.drawEllipse(centre, radius, radius)
            brush.setBrush(QColor(light.colour if light.is_wanted else _HOUSING))
            brush.drawEllipse(centre, 4, 4)  # gives the eyes a point to rest on
        if self.remark:
            strip = QRectF(0, self.height() - 30, self.width(), 30)
            brush.block(strip, _HOUSING)
            brush.words(strip, self.remark, 14, _REMARK)

    def _has_consent(self) -> bool:
        return self._session.consent is FLICKERING_LIGHTS

    def _reason_to_stop(self, lit: Collection[str], refresh_hz: float) -> str:
        if not self._has_consent():
            return "The lights stay dark without your consent; stop, and start again."
        if QApplication.activePopupWidget() or QApplication.activeModalWidget():
            return "The lights stopped, since Esc would not reach them just now."
        if not self.isActiveWindow() and self._needs_focus:
            return "The lights stopped, since muball is not the active window."
        if not self.isActiveWindow() and self._is_pointed_at():
            return "The lights stopped, since you pointed at the game."
        if not fit(tuple(light.place for light in self._lights), self._size()):
            return "The lights would be too close together; make the window larger."
        if too_fast := [name for name in lit if not can_show(name, refresh_hz)]:
            return (
                f"A {refresh_hz:.0f} Hz display cannot show {listing(too_fast)}; use a faster one."
            )
        if self._flicker.take_break_if_due():
            return BREAK
        return ""

    def _is_pointed_at(self) -> bool:
        return self.rect().contains(self.mapFromGlobal(QCursor.pos()))

    def _say(self, remark: str) -> None:
        if remark != self.remark:
            self.remark = remark
            self.update()

    def _size(self) -> complex:
        return complex(self.width(), self.height())


def _square_around(centre: QPointF) -> QRegion:
    corner = centre.toPoint()
    return QRegion(corner.x() - DIAMETER // 2, corner.y() - DIAMETER // 2, DIAMETER, DIAMETER)
