"""Why a driver failed. BrainFlow's error codes are few and alike, so its log has to tell."""

import re
import sys
from collections.abc import Sequence

from acquisition.devices import bluetooth
from acquisition.devices.driver.process import CRASHED, HUNG
from acquisition.devices.families.family import Family, Link

_NO_DRIVER = "has no driver for this system; use another computer, or its maker’s LSL program"
_BY_CODE = {
    CRASHED: "was lost when its driver crashed; switch the headset off and on",
    HUNG: "was lost when its driver stopped responding; switch the headset off and on",
    "INVALID_ARGUMENTS_ERROR": "lacks a connection setting; give its port or address",
    "UNSUPPORTED_BOARD_ERROR": _NO_DRIVER,
}


def explain_failure(
    family: Family, code: str, log: Sequence[str], platform: str = sys.platform
) -> str:
    """Return the cause and the remedy, worded to carry on from the headset's name."""
    text = "\n".join(line for line in log if "Use device with id" not in line)
    if trouble := _bluetooth_trouble(family.link, code, text, platform):
        return f"cannot be reached, since {trouble}"
    if code in _BY_CODE:
        return _BY_CODE[code]
    for piece, cause in family.causes.items():
        if piece in text:
            return cause
    if re.search(r"Failed to connect to .* Device", text):
        return "was found, but refused the connection; switch it off and on, and try again"
    if re.search(r"[Ff]ailed to load (lib|BrainFlow native library \S+ Checked)", text):
        return "has a driver that does not load here; `muball doctor` may say what is missing"
    return family.no_answer


def _bluetooth_trouble(link: Link, code: str, text: str, platform: str) -> str:
    if link is Link.BLUETOOTH_CLASSIC and platform == "linux":
        if bluetooth.lacks_classic_library(platform):
            return bluetooth.NO_CLASSIC_LIBRARY
        return bluetooth.linux_adapter_problem()
    if "No BLE adapters found" in text:
        return bluetooth.explain_unusable(has_adapter=False, platform=platform)
    # macOS ends a program that uses Bluetooth without having been allowed to.
    was_refused = platform == "darwin" and code == CRASHED and "] Connected to" not in text
    # The driver's warning can be a false alarm, so it counts only if the search then failed.
    seems_off = "bluetooth is disabled" in text and "Failed to find" in text
    if seems_off or (link is Link.BLUETOOTH_LE and was_refused):
        return bluetooth.explain_unusable(has_adapter=True, platform=platform)
    return ""
