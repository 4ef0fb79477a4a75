"""The colours of Roll's three worlds, and those that are the same in all of them."""

from dataclasses import dataclass
from typing import Literal

from game.rules.roll.sections import LEFT, MIDDLE, RIGHT

# Blue, white and orange are told apart with every common kind of colour blindness.
SIDE_COLOURS = {LEFT: "#3fa2ff", MIDDLE: "#f4f1ff", RIGHT: "#ff9a2e"}
GEM_FACETS = ("#ffd6f2", "#ff6fc8", "#e23aa6", "#a81f86")  # from the lightest to the darkest
BOOST, MUD, WET_MUD = "#ffd52e", "#6a4126", "#8d5c38"
THORN, LIT_THORN = "#8f1d35", "#e8455c"
INK, FAINT_INK, GOOD, WARNING = "#ffffff", "#c3cce4", "#7df0b0", "#ffd166"
NIGHT, GLASS, SHIELD = "#131a30", "#131a30dc", "#8fd3ff"
ICE, MIRROR, DARK = "#c4f1ff", "#b9a2ff", "#05071a"  # of the road under such a ribbon
BEST_GHOST, LUCK_GHOST = "#ffe27a", "#b9a2ff"


@dataclass(frozen=True, kw_only=True)
class Look:
    """Tuples of colours run from the top or the lit side to the bottom or the shaded one."""

    backdrop: Literal["day", "sunset", "night"]
    sky: tuple[str, ...]  # down to the horizon
    haze: str  # what distant things fade into
    depths: str  # the clouds far below
    ridges: tuple[str, str]
    sun: str
    road: tuple[str, str]
    kerb: tuple[str, str]
    wall: str
    planks: tuple[str, str]
    ground: tuple[str, str]
    rock: tuple[str, str, str]
    plants: tuple[tuple[str, str], ...]
    motes: str


LOOKS = {
    "meadow": Look(
        backdrop="day",
        sky=("#2f86e6", "#69b9f5", "#c9ecff"),
        haze="#dff3ff",
        depths="#6fb1ea",
        ridges=("#9ccbf0", "#72b3dc"),
        sun="#fffbe0",
        road=("#fff3da", "#f8e8c8"),
        kerb=("#f2665c", "#f78a78"),
        wall="#b9574f",
        planks=("#d9a066", "#c58a52"),
        ground=("#8fd95c", "#5fb548"),
        rock=("#c79a6e", "#a17558", "#7b5849"),
        plants=(("#3fae62", "#23854f"), ("#ffb7cf", "#ef86ad"), ("#a6dc55", "#6db843")),
        motes="#ffffff",
    ),
    "canyon": Look(
        backdrop="sunset",
        sky=("#48307f", "#c8558a", "#ff9a62", "#ffd08a"),
        haze="#ffc48f",
        depths="#8c3f78",
        ridges=("#ee8f78", "#c9636e"),
        sun="#fff3c4",
        road=("#3d3560", "#463d6b"),
        kerb=("#ffe3b0", "#f5c98c"),
        wall="#262043",
        planks=("#f0c58a", "#dcab6e"),
        ground=("#ffcf87", "#ee9f5c"),
        rock=("#e8794e", "#bd5145", "#87384a"),
        plants=(("#4fae7c", "#2b7a66"),),
        motes="#ffe9b8",
    ),
    "aurora": Look(
        backdrop="night",
        sky=("#050820", "#0c1747", "#1b3a6e"),
        haze="#24507f",
        depths="#070b26",
        ridges=("#3a6ca0", "#1c3868"),
        sun="#e6f2ff",
        road=("#2a3680", "#323f8f"),
        kerb=("#4ff5d4", "#36cfd0"),
        wall="#178a9c",
        planks=("#a9dcf5", "#84c0e8"),
        ground=("#dcefff", "#9cc3ec"),
        rock=("#5c8fd6", "#3c60ae", "#283d82"),
        plants=(("#8ff7ff", "#37b4e6"), ("#d9b0ff", "#8f62e8")),
        motes="#d8f6ff",
    ),
}
