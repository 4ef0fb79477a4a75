"""The backdrop of each look: sky, far ridges, and a sea of cloud. It is painted once and copied."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from game.drawing.canvas import MASKS, Canvas, Colour, blend, pygame, sprite
from game.drawing.roll.camera import HORIZON
from game.drawing.roll.looks import Look

_MARGIN = 0.3  # of the picture's height on each side, for the backdrop to pan into
_CLOUD_ROWS = 7


class Sky:
    def __init__(self, look: Look, size: tuple[int, int]) -> None:
        self._look, self._height = look, size[1]
        self._margin = round(_MARGIN * size[1])
        self._width, self._horizon = size[0] + 2 * self._margin, round(HORIZON * size[1])
        self._image = pygame.Surface((self._width, self._height), 0, 32, MASKS)
        self._random = np.random.default_rng(3)
        self._image.fill(self._look.haze)
        self._gradient(self._look.sky, 0, self._horizon)
        {"day": self._day, "sunset": self._sunset, "night": self._night}[look.backdrop]()
        self._cloud_sea(self._look)

    def draw(
        self, canvas: Canvas, turn: float, before: "Sky | None" = None, changed: float = 1.0
    ) -> None:
        """`turn` is the slope of the camera's heading to the right.

        Until it has `changed` fully, it spreads from the horizon over the sky `before`. A blend of
        the two would take most of a frame's time.
        """
        left = round(self._margin * (1 + math.tanh(1.4 * turn)))
        if changed >= 1 or before is None:
            canvas.cover(self._image, left)
            return
        top = round(self._horizon * (1 - changed))
        bottom = round(self._horizon + (self._height - self._horizon) * changed)
        canvas.cover(before._image, left)
        canvas.surface.blit(self._image, (0, top), (left, top, canvas.size[0], bottom - top))

    def _day(self) -> None:
        self._sun(0.75, 0.4, 0.04)
        for across, up, size in (
            (0.17, 0.45, 1),
            (0.33, 0.25, 0.6),
            (0.66, 0.62, 0.7),
            (0.9, 0.3, 1),
        ):
            self._cloud(across * self._width, up * self._horizon, size * 0.035 * self._height)
        for colour, tallest, peaks in zip(self._look.ridges, (0.15, 0.09), (13, 9), strict=True):
            self._ridge(self._peaks(peaks, tallest), colour)

    def _sunset(self) -> None:
        self._sun(0.73, 0.68, 0.085)
        for colour, tallest, count in zip(self._look.ridges, (0.09, 0.13), (11, 6), strict=True):
            self._ridge(self._mesas(count, tallest), colour)

    def _night(self) -> None:
        for x, y, size in self._random.random((260, 3)):
            place, shine = (x * self._width, y * self._horizon), blend("#40508c", "white", size)
            pygame.draw.aacircle(self._image, shine, place, max(1, size**3 * self._height / 450))
        self._northern_lights()
        self._sun(0.24, 0.42, 0.028)
        for colour, tallest, peaks in zip(self._look.ridges, (0.12, 0.07), (17, 11), strict=True):
            self._ridge(self._peaks(peaks, tallest), colour)

    def _gradient(self, colours: Sequence[str], top: int, height: int) -> None:
        """Colours of the form #RRGGBBAA are see-through."""
        stops = np.array([tuple(pygame.Color(colour)) for colour in colours], float)
        places = np.linspace(0, len(stops) - 1, max(2, height))
        rgba = np.array([np.interp(places, range(len(stops)), each) for each in stops.T]).T
        column = sprite(rgba[:, None, :3], rgba[:, None, 3])
        self._image.blit(pygame.transform.scale(column, (self._width, len(rgba))), (0, top))

    def _sun(self, across: float, down: float, radius: float) -> None:
        centre, radius = (across * self._width, down * self._horizon), radius * self._height
        x, y = np.meshgrid(*[np.linspace(-1, 1, 128)] * 2)
        colour = np.broadcast_to(pygame.Color(self._look.sun)[:3], (*x.shape, 3))
        glow = sprite(colour, 190 * np.clip(1 - np.hypot(x, y), 0, 1) ** 2.5)
        glow = pygame.transform.smoothscale(glow, (10 * radius, 10 * radius))
        self._image.blit(glow, glow.get_rect(center=centre))
        pygame.draw.aacircle(self._image, self._look.sun, centre, radius)

    def _northern_lights(self) -> None:
        x, y = np.meshgrid(np.linspace(0, 1, 480), np.linspace(0, 1, 110))
        for phase, level, strength in ((0.0, 0.6, 210), (2.3, 0.36, 120)):
            hem = level + 0.13 * np.sin(9 * x + phase) + 0.05 * np.sin(23 * x + 2 * phase)
            above = hem - y
            rays = 0.8 + 0.12 * np.sin(190 * x + 7 * np.sin(31 * x)) + 0.2 * np.sin(13 * x + phase)
            light = np.exp(-np.where(above > 0, above / 0.2, (above / 0.035) ** 2)) * rays
            share = np.clip(above / 0.35, 0, 1)[..., None]
            colour = (1 - share) * (70, 255, 185) + share * (165, 90, 255)
            curtain = sprite(colour, strength * light)
            self._image.blit(pygame.transform.smoothscale(curtain, (self._width, self._horizon)))

    def _cloud(self, x: float, y: float, size: float) -> None:
        self._image.set_clip((0, 0, self._width, y))
        for along, radius in ((-1.9, 0.6), (-0.9, 1.0), (0.3, 1.35), (1.5, 0.85), (2.3, 0.5)):
            pygame.draw.aacircle(self._image, "#f2faff", (x + along * size, y), radius * size)
        self._image.set_clip(None)

    def _peaks(self, count: int, tallest: float) -> list[tuple[float, float]]:
        """(share of the width, height as a share of the picture's) along a ridge."""
        places = (np.arange(2 * count + 1) + self._random.uniform(-0.3, 0.3, 2 * count + 1)) / count
        heights = self._random.uniform(0.45, 1, len(places))
        heights[::2] *= 0.35
        return list(zip((places / 2).tolist(), (tallest * heights).tolist(), strict=True))

    def _mesas(self, count: int, tallest: float) -> list[tuple[float, float]]:
        outline = ((-1.0, 0.0), (-0.62, 0.4), (-0.52, 1.0), (0.4, 1.0), (0.5, 0.45), (1.0, 0.0))
        ridge = []
        for number in range(count):
            middle = (number + self._random.uniform(0.4, 0.6)) / count
            wide, tall = self._random.uniform(0.2, 0.4) / count, self._random.uniform(0.5, 1)
            ridge += [(middle + wide * x, tallest * tall * y) for x, y in outline]
        return ridge

    def _ridge(self, line: Sequence[tuple[float, float]], colour: Colour) -> None:
        """Each slope that falls to the right is in shade, and the foot is lost in haze."""
        foot = self._horizon
        points = [(x * self._width, foot - y * self._height) for x, y in line]
        pygame.draw.polygon(self._image, colour, [(0, foot), *points, (self._width, foot)])
        pygame.draw.aalines(self._image, colour, False, points)
        shade = blend(colour, self._look.sky[0], 0.2)
        for top, bottom in itertools.pairwise(points):
            if bottom[1] > top[1]:
                face = [top, bottom, (bottom[0], foot), (0.75 * top[0] + 0.25 * bottom[0], foot)]
                pygame.draw.polygon(self._image, shade, face)
                pygame.draw.aalines(self._image, shade, True, face)
        mist = round(0.07 * self._height)
        self._gradient((f"{self._look.haze}00", self._look.haze), foot - mist + 2, mist)

    def _cloud_sea(self, look: Look) -> None:
        """Rows of billows that grow and darken towards the viewer."""
        below = self._height - self._horizon
        for row in range(1, _CLOUD_ROWS + 1):
            nearness = (row / _CLOUD_ROWS) ** 1.6
            top, size = self._horizon + (0.1 + 0.82 * nearness) * below, 0.02 + 0.08 * nearness
            body = blend(look.haze, look.depths, (row / _CLOUD_ROWS) ** 1.15)
            rim, x, billows = blend(body, look.haze, 0.3), 0.0, []
            while x < self._width + size * self._height:
                radius = self._random.uniform(0.55, 1.25) * size * self._height
                billows.append((x, top + 0.45 * radius * self._random.uniform(0.4, 1.6), radius))
                x += 1.25 * radius
            for colour, sunk in ((rim, 0.0), (body, 0.13)):
                for x, y, radius in billows:
                    pygame.draw.aacircle(self._image, colour, (x, y + sunk * radius), radius)
            self._image.fill(body, (0, top + 0.3 * size * self._height, self._width, self._height))
