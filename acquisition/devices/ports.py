"""Serial ports. BrainFlow reports every problem with one alike, so muball looks for itself."""

import errno
import os
import sys
from contextlib import ExitStack
from pathlib import Path

from acquisition.errors import MuballError, listing


def serial_ports() -> dict[str, str]:
    """Each port's description by its name, USB ones first."""
    from serial.tools.list_ports import comports

    ports = sorted(comports(), key=lambda port: (port.vid is None, port.device))
    return {port.device: port.description for port in ports if port.hwid != "n/a"}


def callout_port(port: str, platform: str = sys.platform) -> str:
    """On macOS each device has two names, and /dev/tty.* blocks waiting for a carrier."""
    return port.replace("/dev/tty.", "/dev/cu.", 1) if platform == "darwin" else port


def claim_port(port: str) -> ExitStack:
    """Hold a port against other programs that ask first, until the result is closed."""
    if not port:
        raise MuballError(f"This headset needs its serial port; {_choices()}, as in --port COM3.")
    with ExitStack() as claim:
        if sys.platform == "win32":  # its ports are exclusive anyway
            if port.upper() not in serial_ports():
                raise port_problem(port, errno.ENOENT)
        else:
            import fcntl

            try:
                descriptor = os.open(port, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
                claim.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except OSError as error:
                raise port_problem(port, error.errno) from error
            # BrainFlow would write its commands into an ordinary file.
            if not Path(port).is_char_device():
                raise port_problem(port, errno.ENOTTY)
        return claim.pop_all()


def port_problem(port: str, code: int | None) -> MuballError:
    if code in (errno.EBUSY, errno.EAGAIN):
        return MuballError(
            f"The port {port} is in use; close the other program that reads the headset."
        )
    if code in (errno.EACCES, errno.EPERM):
        return MuballError(
            f"You may not use the port {port}; on Linux run `sudo usermod -aG dialout $USER`, "
            "then log in again."
        )
    return MuballError(f"There is no serial port {port}; plug the dongle in and {_choices()}.")


def latency_timer_fix(platform: str = sys.platform) -> str:
    """How to make an FTDI dongle hand over its samples at once."""
    if platform == "win32":
        return "in Device Manager, under the port's Advanced settings, set Latency Timer to 1 ms"
    if platform == "darwin":
        return "set the FTDI driver's LatencyTimer to 1, as OpenBCI's FTDI guide for macOS shows"
    return "run `echo 1 | sudo tee /sys/bus/usb-serial/devices/ttyUSB0/latency_timer`"


def _choices() -> str:
    ports = serial_ports()
    return (
        f"choose among {listing(ports)}"
        if ports
        else "choose the port that appears with the dongle"
    )
