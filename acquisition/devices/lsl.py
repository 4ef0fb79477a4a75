"""Loading LSL (Lab Streaming Layer), by which programs share live signals."""

import os
from functools import cache
from pathlib import Path
from typing import Any

from acquisition.errors import MuballError

LOOPBACK_SETTINGS = Path(__file__).with_name("lsl_loopback.cfg")

# Where liblsl itself looks after LSLAPICFG, in its order.
_USUAL_PLACES = ("lsl_api.cfg", "~/lsl_api/lsl_api.cfg", "/etc/lsl_api/lsl_api.cfg")


def settings_file() -> Path:
    """Return the user's or the lab's LSL settings, or else muball's, which search only here."""
    for place in (os.environ.get("LSLAPICFG", ""), *_USUAL_PLACES):
        path = Path(os.path.expanduser(place))  # noqa: PTH111 (Path's raises without a home)
        # liblsl passes over a file that it cannot read, and would then broadcast.
        if os.access(path, os.R_OK) and path.is_file():
            return path.absolute()
    return LOOPBACK_SETTINGS


@cache
def load_lsl() -> Any:
    """Return mne-lsl's low-level module. Its settings are fixed from the first use on."""
    os.environ["LSLAPICFG"] = str(settings_file())
    try:
        from mne_lsl import lsl
    except (ImportError, OSError, RuntimeError) as error:
        raise MuballError("The LSL library cannot be loaded; reinstall mne-lsl.") from error
    return lsl
