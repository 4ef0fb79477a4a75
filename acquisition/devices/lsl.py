"""Loading LSL (Lab Streaming Layer), by which programs share live signals."""

import os
import sys
from functools import cache
from pathlib import Path
from typing import Any

from acquisition.errors import MuballError
from acquisition.installation import MNE_LSL, REINSTALL, load_cpp_runtime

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
    MNE_LSL.require("LSL", instead="connect the headset directly, and send decisions by OSC")
    settings = settings_file()
    os.environ["LSLAPICFG"] = str(settings)  # for any other LSL library in this program
    load_cpp_runtime()
    try:
        from mne_lsl import lsl
        from mne_lsl.lsl.load_liblsl import lib
    except (ImportError, OSError, RuntimeError) as error:
        raise MuballError(f"The LSL library cannot be loaded; {REINSTALL}.") from error
    # On Windows liblsl cannot open a path with letters outside the code page, and would broadcast.
    if hasattr(lib, "lsl_set_config_content"):
        lib.lsl_set_config_content(settings.read_bytes())
    elif sys.platform == "win32" and not str(settings).isascii():
        raise MuballError(
            f"The LSL library that MNE_LSL_LIB or PYLSL_LIB names is too old to read {settings}; "
            "remove that environment variable."
        )
    return lsl
