"""Remake the gallery's pictures, and the animation of Roll: python docs/roll_pictures.py

The games are real ones, played by a scripted player who is mostly sure of what they intend.
"""

import math
from collections.abc import Callable, Iterator
from pathlib import Path

from PIL import Image

from acquisition.labels import REST
from game.catalogue import GAMES, ROLL
from game.control import Control
from game.drawing.drills.scene import Scene
from game.drawing.roll.scene import RollScene
from game.rules.playable import Playable
from game.rules.roll.courses import COURSES
from game.rules.roll.game import Roll
from game.rules.roll.sections import Bridge, Fork, Jump, Section
from game.rules.rounds import STEP_S, Setup

ROOT = Path(__file__).parents[1]
CLASSES = (REST, "left", "right")
SKILL = ((0.7, 0.15, 0.15), (0.15, 0.7, 0.15), (0.15, 0.15, 0.7))
TILE = (600, 450)
ANIMATION, FRAME_S = (600, 338), 7 * STEP_S

# What each course's picture shows: the how-manieth section of a kind, and how far into it.
VIEWS: dict[str, tuple[type[Section], int, float]] = {
    "first-roll": (Fork, 0, 14),
    "clover-run": (Fork, 2, 25),
    "hop-hills": (Jump, 0, 17),
    "brook-bridges": (Bridge, 0, 10),
    "mesa-dash": (Fork, 0, 27),
    "cactus-pass": (Fork, 2, 20),
    "fools-gold": (Fork, 3, 22),
    "sundown-gorge": (Bridge, 0, 22),
    "starlight": (Fork, 0, 19),
    "tightrope": (Bridge, 0, 12),
    "comet-tail": (Fork, 1, 31),
    "polar-crown": (Section, 1, 2),
    "endless": (Fork, 10, 16),
}
# The animation's scenes: a course, and the distances at which to cut in and out.
SCENES = (("clover-run", 145, 183), ("sundown-gorge", 384, 417), ("starlight", 151, 188))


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
    course: str, distance: Callable[[Roll], float], size: tuple[int, int]
) -> tuple[Roll, RollScene]:
    """A game that has come so far, with a camera that has followed the last of it."""
    game = Roll(Setup(classes=CLASSES, course=course, seed=2, confusion=SKILL))
    scene, goal = RollScene(game), distance(game)
    while game.marble.distance < goal:
        play(game, 2 * STEP_S if goal - game.marble.distance < 2 else FRAME_S)
        if goal - game.marble.distance < 8:
            scene.draw(size)
    return game, scene


def course_picture(course: str) -> Image.Image:
    kind, number, along = VIEWS[course]

    def distance(game: Roll) -> float:
        return [each for each in game.track.between(0, 2000) if type(each) is kind][
            number
        ].start + along

    size = (2 * TILE[0], 2 * TILE[1])
    scene = run_up_to(course, distance, size)[1]
    whole = image_of(scene.draw_world(size).pixels(), size)
    return whole.resize(TILE, Image.Resampling.LANCZOS, (80, 90, size[0] - 80, size[1] - 30))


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
    for course, start, stop in SCENES:
        game, scene = run_up_to(course, lambda _, start=start: start, size)
        while game.marble.distance < stop:
            yield image_of(scene.draw(size).pixels, size).reduce(2)
            play(game, FRAME_S)


def main() -> None:
    gallery = ROOT / "assets" / "gallery"
    gallery.mkdir(exist_ok=True)
    pictures = {name: course_picture(name) for name in COURSES}
    pictures |= {name: drill_picture(name) for name in GAMES if name != ROLL}
    for name, picture in pictures.items():
        picture.save(gallery / f"{name}.jpg", quality=84, optimize=True)
    first, *rest = animation_frames()
    path = ROOT / "docs" / "pictures" / "roll.webp"
    first.save(path, save_all=True, append_images=rest, duration=round(1000 * FRAME_S), quality=33)


if __name__ == "__main__":
    main()
