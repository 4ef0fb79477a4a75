"""A player's gems, what they have bought with them, and the leagues that they chose."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

import msgspec

from acquisition.errors import MuballError, counted
from acquisition.files.documents import editing, read_document
from app.library.players import Player
from app.library.progress import FORMAT_VERSION, Progress, roll_path
from game.rules.roll.leagues import LEAGUES
from game.rules.roll.shop import ITEMS, Item, Outfit


@dataclass(frozen=True)
class _Contents:
    gems: Annotated[int, msgspec.Meta(ge=0)] = 0
    bought: tuple[str, ...] = ()
    outfit: Outfit = field(default_factory=Outfit)
    leagues: dict[str, str] = field(default_factory=dict)  # by task


class Wallet:
    """What a simulated source won is kept apart, as in `Progress`.

    A player from before there were wallets begins with the best haul of each of their courses.
    """

    def __init__(self, player: Player, simulated: bool) -> None:
        self._path = roll_path(player)
        self._key = "simulated_wallet" if simulated else "wallet"
        self._first = _Contents(gems=Progress(player, simulated).gems_from_before_wallets)
        self._contents = self._contents_in(read_document(self._path))

    @property
    def gems(self) -> int:
        return self._contents.gems

    @property
    def outfit(self) -> Outfit:
        """Without any item that this muball does not know."""
        worn = msgspec.to_builtins(self._contents.outfit)
        known = {slot: name for slot, name in worn.items() if name in ITEMS}
        return Outfit(**{slot: name for slot, name in known.items() if ITEMS[name].slot == slot})

    def owns(self, item: Item) -> bool:
        """Whether it is free, or was bought."""
        return not item.price or item.name in self._contents.bought

    def wears(self, item: Item) -> bool:
        """Whether it is in use."""
        return bool(getattr(self.outfit, item.slot) == item.name)

    def league_for(self, task: str) -> str:
        """The one that the player chose for this way of control. Empty if they never have."""
        name = self._contents.leagues.get(task, "")
        return name if name in LEAGUES else ""

    def earn(self, gems: int) -> None:
        """Add what a run has won."""
        with self._editing():
            self._contents = replace(self._contents, gems=self.gems + gems)

    def wear(self, item: Item) -> None:
        """Use `item` from now on, and first buy it if need be."""
        with self._editing():
            if not self.owns(item):
                if self.gems < item.price:
                    more = counted(item.price - self.gems, "more gem")
                    raise MuballError(f"{item.title} costs {more} than you have; play to win them.")
                bought = (*self._contents.bought, item.name)
                self._contents = replace(self._contents, gems=self.gems - item.price, bought=bought)
            outfit = replace(self.outfit, **{item.slot: item.name})
            self._contents = replace(self._contents, outfit=outfit)

    def choose_league(self, task: str, league: str) -> None:
        """Remember it for this way of control."""
        with self._editing():
            self._contents = replace(
                self._contents, leagues=self._contents.leagues | {task: league}
            )

    @contextmanager
    def _editing(self) -> Iterator[None]:
        with editing(self._path, FORMAT_VERSION) as document:
            self._contents = self._contents_in(document)
            yield
            document[self._key] = msgspec.to_builtins(self._contents)

    def _contents_in(self, document: dict[str, Any]) -> _Contents:
        with suppress(msgspec.ValidationError):
            return msgspec.convert(document.get(self._key), _Contents)
        return self._first
