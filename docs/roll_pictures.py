"""Remake the gallery's and the shop's pictures, and Roll's animation: python docs/roll_pictures.py

The games are real ones, played by a scripted player who is mostly sure of what they intend.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from PIL import Image

from acquisition.labels import REST
from game.catalogue import DRILLS, GAMES
from game.control import Control
from game.drawing.drills.scene import Scene
from game.drawing.roll.scene import RollScene
from game.rules.playable import Playable
from game.rules.roll.courses import COURSES, ENDLESS, PRACTICE
from game.rules.roll.game import Roll
from game.rules.roll.shop import ITEMS, MARBLE, TRAIL, Item, Outfit
from game.rules.rounds import STEP_S, Setup

ROOT = Path(__file__).parents[1]
CLASSES = (REST, "left", "right")
TILE, SHOP_TILE = (480, 360), (320, 240)
COURSE_PICTURE = (800, 600)  # Home shows it large
ANIMATION, FRAME_S = (600, 338), 7 * STEP_S

# What each course's picture shows: a mechanic, and how far into its first section.
VIEWS = {
    "first-roll": ("ribbon", 30),
    "clover-run": ("bank", 17),
    "hop-hills": ("jump", 17),
    "brook-bridges": ("bridge", 10),
    "bramble-lane": ("brambles", 31),
    "orchard-cup": ("shield", 22),
    "mesa-dash": ("shortcut", 21),
    "cactus-pass": ("slalom", 34),
    "fools-gold": ("chest", 23),
    "sundown-gorge": ("bridge", 22),
    "vault-run": ("key", 55),
    "dust-devil": ("wind", 30),
    "starlight": ("ice", 29),
    "tightrope": ("bridge", 12),
    "comet-tail": ("boost", 31),
    "looking-glass": ("mirror", 30),
    "long-night": ("dark", 8),
    "polar-crown": ("jump", 30),
    "daily": ("fork", 19),
    "endless": ("thorns", 20),
    "practice": ("calls", 24),
}
# The animation's scenes: a course, an outfit, a mechanic, and where in it to cut in and out.
SCENES = (
    ("bramble-lane", Outfit(), "brambles", 8, 60),
    ("mesa-dash", Outfit("cherry", "sparks"), "shortcut", 14, 52),
    ("starlight", Outfit("gold", "rainbow"), "bank", 14, 44),
)


def play(game: Playable, seconds: float) -> None:
    """Think what the game's autopilot would, with a sureness that wavers."""
    sureness = 0.85 + 0.15 * math.sin(2.5 * getattr(game, "clock_s", 0))
    probabilities = dict.fromkeys(CLASSES, (1 - sureness) / 2) | {game.intent: sureness}
    command = game.intent if game.intent in CLASSES else "left"
    game.hear(Control(command=command, probabilities=probabilities, fired=game.intent == "move"))
    for _ in range(round(seconds / STEP_S)):
        game.step()


def image_of(pixels: memoryview, size: tuple[int, int]) -> Image.Image:
    return Image.frombytes("RGB", size, pixels, "raw", "BGRX")


def run_up_to(
    course: str, mechanic: str, along: float, size: tuple[int, int], outfit: Outfit | None = None
) -> tuple[Roll, RollScene]:
    """A game that has come so far, with a camera that has followed the last of it."""
    setup = Setup(
        classes=CLASSES, course=course, seed=2, league="sprint", learns=course == PRACTICE
    )
    game = Roll(setup)
    sections = game.track.between(0, 2000)[2:]
    goal = next(each for each in sections if mechanic in each.mechanics).start + along
    scene = RollScene(game, outfit=outfit)
    while game.marble.distance < goal:
        play(game, 2 * STEP_S if goal - game.marble.distance < 2 else FRAME_S)
        if goal - game.marble.distance < 8:
            scene.draw(size)
    return game, scene


def course_picture(course: str) -> Image.Image:
    size = (4 * TILE[0], 4 * TILE[1])
    scene = run_up_to(course, *VIEWS[course], size)[1]
    whole = image_of(scene.draw_world(size).pixels(), size)
    return whole.resize(
        COURSE_PICTURE, Image.Resampling.LANCZOS, (160, 180, size[0] - 160, size[1] - 60)
    )


def shop_picture(item: Item) -> Image.Image:
    """A sky from afar, and a marble or a trail from close by."""
    size, outfit = (1600, 1200), replace(Outfit(), **{item.slot: item.name})
    game, scene = run_up_to(ENDLESS, "ribbon", 24, size, outfit)
    whole = image_of(scene.draw_world(size).pixels(), size)
    x = size[0] / 2 + 0.45 * game.marble.across * 0.9 * size[1] / 10.5
    boxes = {MARBLE: (x - 140, 850, x + 140, 1060), TRAIL: (x - 250, 825, x + 250, 1200)}
    return whole.resize(SHOP_TILE, Image.Resampling.LANCZOS, boxes.get(item.slot, (0, 0, *size)))


def drill_picture(name: str) -> Image.Image:
    game = GAMES[name].rules(Setup(classes=CLASSES, seed=1))
    while game.wanted == REST or game.round_elapsed < {"launch": 2.6, "spot": 3.5}.get(name, 2.4):
        play(game, FRAME_S)
    while name == "spot" and not game.flash.picture:
        play(game, FRAME_S)
    size, width = (2000, 1500), {"spot": 1580, "tug": 1540}.get(name, 1340)
    left, top = (size[0] - width) / 2, 240  # under the cards
    whole = image_of(Scene(game).draw(size).pixels, size)
    return whole.resize(
        TILE, Image.Resampling.LANCZOS, (left, top, left + width, top + 0.75 * width)
    )


def animation_frames() -> Iterator[Image.Image]:
    size = (2 * ANIMATION[0], 2 * ANIMATION[1])
    for course, outfit, mechanic, start, stop in SCENES:
        game, scene = run_up_to(course, mechanic, start, size, outfit)
        end = game.marble.distance + stop - start
        while game.marble.distance < end:
            yield image_of(scene.draw(size).pixels, size).reduce(2)
            play(game, FRAME_S)


def main() -> None:
    gallery = ROOT / "assets" / "gallery"
    gallery.mkdir(exist_ok=True)
    pictures = {name: course_picture(name) for name in COURSES}
    pictures |= {name: drill_picture(name) for name in DRILLS}
    pictures |= {f"{item.slot}-{name}": shop_picture(item) for name, item in ITEMS.items()}
    for name, picture in pictures.items():
        picture.save(gallery / f"{name}.jpg", quality=84, optimize=True)
    first, *rest = animation_frames()
    path = ROOT / "docs" / "pictures" / "roll.webp"
    first.save(path, save_all=True, append_images=rest, duration=round(1000 * FRAME_S), quality=33)


if __name__ == "__main__":
    main()
