"""Marbles, trails and skies, for gems."""

from functools import partial

from PyQt6.QtWidgets import QWidget

from acquisition.errors import counted
from app.library.wallet import Wallet
from app.shell.play.tile import Tile, grid_of
from app.shell.session import Session
from app.shell.signals import Signal
from app.shell.widgets.parts import STRETCH, button, column, label, row
from game.rules.roll.shop import ITEMS, Item

_A_ROW = 6


class Shop(QWidget):
    """A click puts on what the player owns. Anything else is bought by the button alone."""

    changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._wallet: Wallet | None = None
        self._wanted: Item | None = None
        self.tiles = {
            item: Tile(item.title, f"A {item.slot} for Roll.", f"{item.slot}-{item.name}")
            for item in ITEMS.values()
        }
        self.buy_button = button("Buy", self._buy, "primary")
        self.remark = label(role="muted", wrap=False)
        grid = grid_of(list(self.tiles.values()), _A_ROW)
        footer = row(self.remark, STRETCH, self.buy_button)
        footer.addStrut(self.buy_button.sizeHint().height())
        self.setLayout(column(grid, footer, spacing=6, grow=grid))
        for item, tile in self.tiles.items():
            tile.clicked.connect(partial(self._click, item))

    def offer(self, wallet: Wallet) -> None:
        """Show what is in use, what is owned, and what the rest costs."""
        self._wallet, wanted = wallet, self._wanted
        for item, tile in self.tiles.items():
            note = "Yours" if wallet.owns(item) else counted(item.price, "gem")
            tile.show_state(None, f"✓ Your {item.slot}" if wallet.wears(item) else note, "")
            tile.setChecked(item == wanted or wallet.wears(item))
        remark = "Marbles, trails and skies change how Roll looks, and never how it plays."
        self.buy_button.setVisible(wanted is not None)
        if wanted:
            lack = wanted.price - wallet.gems
            self.buy_button.setText(f"Buy {wanted.title.lower()} for {wanted.price} gems")
            self.buy_button.setEnabled(lack <= 0)
            remark = (
                f"Win {counted(lack, 'more gem')} to buy this {wanted.slot}." if lack > 0 else ""
            )
        self.remark.setText(remark)

    def _click(self, item: Item) -> None:
        if self._wallet and self._wallet.owns(item):
            self._wear(item)
        else:
            self._wanted = item
            self.changed.emit()

    def _buy(self) -> None:
        if self._wanted:
            self._wear(self._wanted)

    def _wear(self, item: Item) -> None:
        self._wanted = None
        if self._wallet:
            self._session.attempt(partial(self._wallet.wear, item))
        self.changed.emit()
