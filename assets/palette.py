"""Colours, and how each class is tinted wherever it appears.

Read a colour when drawing, not at import: `use` changes them all.
"""

import re

THEMES = {
    "dark": {
        "BACKGROUND": "#10141f",
        "PANEL": "#181e2d",
        "RAISED": "#232b40",
        "LINE": "#343e59",
        "TEXT": "#e9edf6",
        "MUTED": "#9aa6c0",
        "DISABLED": "#66718c",
        "ACCENT": "#5fd4c0",
        "ACCENT_HOVER": "#85e5d5",
        "ACCENT_WASH": "#15302f",
        "GOOD": "#7bdc8b",
        "WARNING": "#f5c45e",
        "WARNING_WASH": "#3b3018",
        "BAD": "#ff8585",
        "BAD_WASH": "#3a2129",
        "BLUE": "#62b0ff",
        "ORANGE": "#ffa94d",
        "VIOLET": "#c79bff",
        "GREY": "#aab4cc",
    },
    "light": {
        "BACKGROUND": "#f1f3f8",
        "PANEL": "#ffffff",
        "RAISED": "#e6eaf2",
        "LINE": "#c5ccdc",
        "TEXT": "#182033",
        "MUTED": "#545f7a",
        "DISABLED": "#98a1b5",
        "ACCENT": "#0a7669",
        "ACCENT_HOVER": "#0d8f7f",
        "ACCENT_WASH": "#dcf2ee",
        "GOOD": "#1d7a35",
        "WARNING": "#8f5e00",
        "WARNING_WASH": "#fdf0d0",
        "BAD": "#bf2f38",
        "BAD_WASH": "#fde4e5",
        "BLUE": "#1667c4",
        "ORANGE": "#ab5200",
        "VIOLET": "#7a43c9",
        "GREY": "#626d88",
    },
}

BACKGROUND = PANEL = RAISED = LINE = TEXT = MUTED = DISABLED = ""
ACCENT = ACCENT_HOVER = ACCENT_WASH = GOOD = WARNING = WARNING_WASH = BAD = BAD_WASH = ""
BLUE = ORANGE = VIOLET = GREY = ""
SERIES: list[str] = []

_CLASS_COLOURS = {"rest": "GREY", "nontarget": "GREY", "target": "ORANGE", "move": "ACCENT"}
_CLASS_COLOURS |= {"left": "BLUE", "right": "ORANGE", "hands": "VIOLET", "feet": "GOOD"}


def class_colour(name: str) -> str:
    """The colour that a class has everywhere. One that has none of its own is violet."""
    if light := re.fullmatch(r"(\d+(\.\d+)?)Hz", name):  # neighbours in frequency differ
        return (ACCENT, VIOLET, ORANGE, BLUE, GOOD)[round(float(light[1])) % 5]
    return globals()[_CLASS_COLOURS.get(name, "VIOLET")]


def use(theme: str) -> None:
    """Make the colours of this module those of `theme`."""
    globals().update(THEMES[theme])
    SERIES[:] = (ACCENT, ORANGE, BLUE, VIOLET, BAD, GOOD, WARNING, GREY)


use("dark")
