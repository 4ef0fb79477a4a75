import subprocess
import sys
import textwrap
from pathlib import Path

SOURCES = {
    "__init__.py": """
        from acquisition._released.aliasing import serve_aliases
        serve_aliases({
            "shop.old.basket": "shop.cart",
            "shop.old.basket:Basket": "shop.cart:Cart",
            "shop.till:add_up": "shop.cart:total",
            "shop.till:Till.count": "shop.cart:count",
        })
    """,
    "cart.py": "class Cart: pass\ndef total(prices): return sum(prices)\n"
    "def count(self): return self.coins",
    "till.py": "CURRENCY = 'EUR'\nclass Till: coins = 7",
}
OLD_PROGRAM = """
    import pickle, pkgutil, sys
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    import shop.till
    assert "shop.cart" not in sys.modules

    from shop import cart
    from shop.old import basket
    from shop.old.basket import Basket, total
    from shop.till import *

    assert Basket is basket.Basket is cart.Cart and total is add_up is cart.total
    assert Till().count() == 7
    assert CURRENCY == "EUR" and not hasattr(shop.till, "Basket")
    assert pkgutil.resolve_name("shop.till:add_up") is cart.total
    assert pickle.loads(b"cshop.old.basket\\nBasket\\n.") is cart.Cart
    with ProcessPoolExecutor(1, get_context("spawn")) as workers:
        print(workers.submit(add_up, [1, 2]).result())
"""


def test_a_program_that_uses_the_old_names_still_runs(tmp_path):
    (tmp_path / "shop/old/__pycache__").mkdir(parents=True)  # what `git pull` leaves behind
    for name, source in SOURCES.items():
        (tmp_path / "shop" / name).write_text(textwrap.dedent(source))
    program = f"import sys; sys.path.append({str(tmp_path)!r})\n{textwrap.dedent(OLD_PROGRAM)}"
    root = Path(__file__).parents[2]
    done = subprocess.run([sys.executable, "-c", program], cwd=root, capture_output=True, text=True)
    assert (done.stdout.strip(), done.stderr) == ("3", "")
