"""Colours, and how each class is named and tinted wherever it appears.

Read a colour when drawing, not at import: `use` changes them all.
"""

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
CLASS_COLOURS: dict[str, str] = {}
SERIES: list[str] = []

CLASS_TITLES = {
    "rest": "Rest",
    "left": "Left hand",
    "right": "Right hand",
    "hands": "Both hands",
    "feet": "Feet",
    "move": "Move",
    "nontarget": "Non-target",
    "target": "Target",
    "calm": "Calm",
}


def use(theme: str) -> None:
    """Make the colours of this module those of `theme`."""
    globals().update(THEMES[theme])
    colours = (GREY, BLUE, ORANGE, VIOLET, GOOD, ACCENT, GREY, ORANGE, VIOLET)
    CLASS_COLOURS.update(zip(CLASS_TITLES, colours, strict=True))
    SERIES[:] = (ACCENT, ORANGE, BLUE, VIOLET, BAD, GOOD, WARNING, GREY)


use("dark")
