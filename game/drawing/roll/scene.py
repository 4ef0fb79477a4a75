"""One whole picture of Roll, or of two players' games side by side."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from acquisition.clocks import Clock
from assets.lights import Light, place_of
from game.drawing.canvas import Canvas
from game.drawing.frame import Frame, SlowDrawable
from game.drawing.roll import calls, hud, looks, news
from game.drawing.roll.camera import Painter
from game.drawing.roll.marbles import draw_ghost
from game.drawing.roll.signs import PICTURE_WIDTH, THUMBNAIL_WIDTH, Signs, is_hidden
from game.drawing.roll.things import STANDING, Drawing, band_of, things_on
from game.drawing.roll.world import World
from game.rules.flashing import EMPTY, VARIANTS
from game.rules.roll.game import PICTURES, Roll
from game.rules.roll.offers import Kind
from game.rules.roll.sections import OFFER_FROM, Call, Fork, Gem, Ribbon, Section
from game.rules.roll.shop import Outfit

_MIDDLE_LIGHT = 0.5 + 0.13j
_CENTRES_FROM = 8.0  # before a call's section, so that the camera has settled by its cue
_LONGEST_NAME = 16
_NARROWEST = 790  # in design units, for half a picture with two signs in it
_RIVALS_OUTFIT = Outfit(marble="cherry")


class RollScene(SlowDrawable):
    """`reduced_motion` and `clock` are as for `World`."""

    def __init__(
        self,
        game: Roll,
        caption: str = "",
        reduced_motion: bool = False,
        clock: Clock | None = None,
        outfit: Outfit | None = None,
    ) -> None:
        self._game, self._caption, self._is_still = game, caption, reduced_motion
        self._world = World(game.track, game.marble, outfit or Outfit(), reduced_motion, clock)
        self._signs = Signs(game, reduced_motion)
        self._canvas: Canvas | None = None
        self._hear: Callable[[], None] = lambda: None

    def listen_through(self, hear: Callable[[], None]) -> None:
        self._hear = hear

    def draw(self, size: tuple[int, int]) -> Frame:
        canvas = self.canvas_of(size)
        self.paint(canvas)
        return self.frame_of(canvas, self.lights())

    def begin_next(self) -> None:
        if self._canvas:
            self._world.draw_sky_ahead(self._canvas)

    def draw_world(self, size: tuple[int, int]) -> Canvas:
        """The picture without its signs and scores."""
        self._paint_world(canvas := self.canvas_of(size))
        return canvas

    def paint(self, canvas: Canvas) -> None:
        """All of the picture."""
        game = self._game
        self._paint_world(canvas)
        self._hear()
        marble_at, radius = self._world.marble_on(canvas)
        if game.racer.purse.has_shield:
            canvas.ring(marble_at, 1.18 * radius, 3, looks.SHIELD)
        hud.draw_scores(canvas, game)
        self._signs.draw(canvas, marble_at, radius)
        news.draw_news(canvas, game, marble_at - 1j * radius)
        hud.draw_footnotes(canvas, game, self._caption)

    def canvas_of(self, size: tuple[int, int], is_shared: bool = False) -> Canvas:
        """Pictures are made ready with it, since a late flash is a lost one."""
        if self._canvas is None or self._canvas.size != size:
            is_narrow = is_shared and not self._game.steering.flashes
            self._canvas = Canvas(size, _NARROWEST) if is_narrow else Canvas(size)
            for figure in (EMPTY, *PICTURES) if self._game.flasher else ():
                self._canvas.picture(0j, THUMBNAIL_WIDTH, figure, 0)
                for variant in range(VARIANTS):
                    self._canvas.picture(0j, PICTURE_WIDTH, figure, variant)
        return self._canvas

    def frame_of(self, canvas: Canvas, lights: tuple[Light, ...]) -> Frame:
        """Hand over what has been painted."""
        game = self._game
        control, flash = game.control, game.flasher.flash if game.flasher else None
        pixels = canvas.pixels()
        return Frame(pixels, *canvas.size, control.decisions, control.arrived_at, flash, lights)

    def lights(self) -> tuple[Light, ...]:
        """One for each way. Only a jump's is marked, since a way is the player's own choice."""
        game = self._game
        return tuple(
            Light(name, place_of(side) if side else _MIDDLE_LIGHT, colour, game.lit == (name,))
            for side, colour in looks.SIDE_COLOURS.items()
            for name in game.lights
            if game.steering.thoughts.get(side) == name
        )

    def _paint_world(self, canvas: Canvas) -> None:
        game, here = self._game, self._game.marble.distance
        nearby = game.track.between(here, here + _CENTRES_FROM)
        is_centred = any(isinstance(section, Call) for section in nearby)
        self._world.draw(canvas, game.clock_s, self._things, game.moments, is_centred)

    def _things(self, painter: Painter) -> Iterator[Drawing]:
        game, camera = self._game, painter.camera
        # What lies beyond a call has sides, so it stays out of sight until the call is over.
        for section in game.track.between(camera.near, camera.far):
            yield from self._things_on(painter, section)
            if isinstance(section, Call) and section.end > game.marble.distance:
                break
        ghosts = (
            (game.luck_marble, looks.LUCK_GHOST, "Luck"),
            (game.best_marble, looks.BEST_GHOST, game.setup.ghost_name[:_LONGEST_NAME] or "Best"),
        )
        for ghost, colour, name in () if camera.is_centred else ghosts:
            if ghost:
                lead = ghost.distance - game.marble.distance
                draw = partial(draw_ghost, painter, ghost, colour, name, lead)
                yield STANDING, ghost.distance, draw

    def _things_on(self, painter: Painter, section: Section) -> Iterator[Drawing]:
        game = self._game
        if isinstance(section, Call) and game.lanes:
            yield from calls.lane_marks(painter, section.start, section.end, game.track.lanes)
            yield calls.gates(painter, section.end, game.lanes.order)
        if is_hidden(section, game.racer):
            return
        if isinstance(section, Ribbon):
            yield from band_of(painter, section, game.steering.league.margin)
        clock_s = 0.0 if self._is_still else game.clock_s
        yield from things_on(painter, section, partial(self._is_gone, section), clock_s)

    def _is_gone(self, section: Section, gem: Gem) -> bool:
        """Whether the marble has taken it or left it behind, or it is still shut away."""
        racer, here = self._game.racer, self._game.marble.distance
        if isinstance(section, Fork) and section.offer(gem.side).kind in (Kind.CHEST, Kind.VAULT):
            choice, has_come = racer.choice_at(section), here > section.split + OFFER_FROM - 1
            if not (choice and choice.side == gem.side and has_come and choice.offer.gems):
                return True
        return gem.distance < here - 3.5 or (gem.distance < here + 1 and gem in racer.collected)


class RaceScene(SlowDrawable):
    """The player's game on the left, and their rival's on the right."""

    def __init__(
        self, own: RollScene, rival: Roll, reduced_motion: bool, clock: Clock | None
    ) -> None:
        self._scenes = own, RollScene(rival, "Player 2", reduced_motion, clock, _RIVALS_OUTFIT)
        self._canvas: Canvas | None = None

    def listen_through(self, hear: Callable[[], None]) -> None:
        self._scenes[0].listen_through(hear)

    def draw(self, size: tuple[int, int]) -> Frame:
        if self._canvas is None or self._canvas.size != size:
            self._canvas = Canvas(size)
        whole, own, half = self._canvas, self._scenes[0], (size[0] // 2, size[1])
        for scene, left in ((self._scenes[1], size[0] - half[0]), (own, 0)):
            canvas = scene.canvas_of(half, is_shared=True)
            canvas.surface = whole.surface.subsurface((left, 0, *half))
            scene.paint(canvas)
        whole.box(whole.width / 2 - 2, complex(4, whole.height), looks.NIGHT)
        lights = (replace(each, place=each.place - each.place.real / 2) for each in own.lights())
        return own.frame_of(whole, tuple(lights))
