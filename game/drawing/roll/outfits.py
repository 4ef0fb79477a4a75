"""How the things in the shop look."""

from dataclasses import replace

from game.drawing.roll.glaze import SEA_GLASS, Glazes
from game.drawing.roll.looks import LOOKS, Look

MARBLES: dict[str, Glazes] = {
    "sea-glass": SEA_GLASS,
    "cherry": ("#f0385a", "#ffe3ea", "#7d1030"),
    "bee": ("#ffcf26", "#23202b", "#23202b"),
    "grape": ("#9a5cf0", "#c8ff7a", "#3d1c86"),
    "ember": ("#2b2433", "#ff7a1f", "#ff3d2e"),
    "gold": ("#ffd24d", "#fffbe6", "#c98512"),
}

# From the marble backwards.
TRAILS: dict[str, tuple[str, ...]] = {
    "no-trail": (),
    "petals": ("#ffb7cf", "#ef86ad", "#ffffff"),
    "sparks": ("#ffffff", "#ffd52e"),
    "frost": ("#e9fbff", "#7fdcff", "#3fa2ff"),
    "flame": ("#fff3a0", "#ffb02e", "#ff6a2e", "#d92f3c"),
    "rainbow": ("#ff4d5e", "#ff9a2e", "#ffe14d", "#5fdc6a", "#3fa2ff", "#a06bff"),
}

# Only a look's backdrop is taken from these. The road and the islands stay the world's own.
SKIES: dict[str, Look] = {
    "dawn": replace(
        LOOKS["meadow"],
        sky=("#6f7fd8", "#f0a9c8", "#ffe3b8"),
        haze="#ffeed6",
        depths="#c58fc9",
        ridges=("#eab4c4", "#c793bd"),
    ),
    "storm": replace(
        LOOKS["canyon"],
        sky=("#1c2433", "#3c4a5e", "#8696a3"),
        haze="#9aa9b3",
        depths="#27313f",
        ridges=("#6c7b8a", "#4b5969"),
        sun="#dfe8ec",
    ),
    "candy": replace(
        LOOKS["meadow"],
        sky=("#39d3cf", "#a8f0de", "#ffe6f4"),
        haze="#fff0f8",
        depths="#ff8fcb",
        ridges=("#ffc7e6", "#e7a5f5"),
    ),
    "eclipse": replace(
        LOOKS["canyon"],
        sky=("#0b0612", "#3a0f24", "#b0362c", "#ff9440"),
        haze="#c9562f",
        depths="#1c0a18",
        ridges=("#7c2a28", "#4a1722"),
        sun="#140a10",
    ),
    "deep-space": replace(
        LOOKS["aurora"],
        sky=("#030108", "#170733", "#3d1566"),
        haze="#4d2185",
        depths="#06020f",
        ridges=("#5f37a0", "#331a66"),
    ),
}
