"""Colours, and how each class is named and tinted wherever it appears."""

BACKGROUND = "#10141f"
PANEL = "#181e2d"
RAISED = "#232b40"
LINE = "#343e59"
TEXT = "#e9edf6"
MUTED = "#9aa6c0"
ACCENT = "#5fd4c0"
GOOD = "#7bdc8b"
WARNING = "#f5c45e"
BAD = "#ff8585"

CLASS_COLOURS = {
    "rest": "#aab4cc",
    "left": "#62b0ff",
    "right": "#ffa94d",
    "hands": "#c79bff",
    "feet": "#7bdc8b",
    "move": "#5fd4c0",
}

CLASS_TITLES = {
    "rest": "Rest",
    "left": "Left hand",
    "right": "Right hand",
    "hands": "Both hands",
    "feet": "Feet",
    "move": "Move",
}
