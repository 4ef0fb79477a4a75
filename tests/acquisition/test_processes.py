"""muball's helper processes. The functions that they run are this file's own."""

import _thread
import ctypes
import os
import sys
import threading
import time

import psutil
import pytest

from acquisition.devices.driver.process import DriverProcess
from acquisition.processes import printed_by

AWKWARD = ("Łukasz 中 😀", 'it\'s "quoted" \\', "", "-c")


def echo(*words):
    print(ascii(words))


def print_and_crash():
    print("so far, so good", flush=True)
    os._exit(3)


def hang():
    time.sleep(1000)


def print_terminal_sharers():
    """Of the processes that end when this one's terminal is closed, all or only their leader."""
    if sys.platform == "win32":
        pids = (ctypes.c_ulong * 64)()
        print(*pids[: ctypes.windll.kernel32.GetConsoleProcessList(pids, len(pids))])
    else:
        print(os.getsid(0))


def compare_terminals():
    print_terminal_sharers()
    print(printed_by(print_terminal_sharers, within_s=60).strip())


def test_any_text_reaches_the_function_as_it_is():
    assert printed_by(echo, *AWKWARD, within_s=60).strip() == ascii(AWKWARD)


def test_one_that_crashes_or_hangs_gives_nothing_and_is_not_left_running():
    before = set(psutil.Process().children())
    assert printed_by(print_and_crash, within_s=60) is None
    assert printed_by(hang, within_s=0.5) is None
    assert set(psutil.Process().children()) <= before


def test_closing_muballs_terminal_would_not_end_a_helper_that_holds_a_key():
    muball, helper = map(str.split, printed_by(compare_terminals, within_s=60).splitlines())
    assert muball
    assert set(muball).isdisjoint(helper)


def test_ctrl_c_ends_the_wait_for_a_driver():
    """As on Windows, the interruption is only noted, and does not itself wake a waiting lock."""
    driver = DriverProcess()
    stuck = psutil.Process(driver.pid)
    for process in (stuck, *stuck.children()):
        process.suspend()
    (ctrl_c := threading.Timer(0.3, _thread.interrupt_main)).start()
    began = time.monotonic()
    try:
        with pytest.raises(KeyboardInterrupt):
            driver.prepare(-1, {})
    finally:
        ctrl_c.join()
        driver.close()
    assert time.monotonic() - began < 30  # it would otherwise take its full minute
