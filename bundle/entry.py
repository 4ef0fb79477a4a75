"""Where both of a bundle's programs begin.

muball and its libraries start their helper processes by running "this Python" again, which here
is the bundle's own program. So it understands those command lines as Python would.
"""

import multiprocessing
import os
import runpy
import sys
from itertools import dropwhile
from pathlib import Path

from acquisition.processes import supply_missing_streams


def main() -> int:
    """Be a helper process, the window or the command line. Returns the exit status."""
    supply_missing_streams()
    if _serve_as_python(sys.argv[1:]):
        return 0
    from app.flows.launcher import WINDOW_PROGRAM

    if Path(sys.executable).stem == WINDOW_PROGRAM and not sys.argv[1:]:
        from app import no_terminal

        return no_terminal.main()
    from app.cli.main import main as run_command

    return run_command()


def _serve_as_python(arguments: list[str]) -> bool:
    """Returns whether the arguments were a helper's, once it has done its work."""
    match list(dropwhile(_is_pythons_own_flag, arguments)):
        case ["-c", code, *rest]:
            sys.argv = ["-c", *rest]
            exec(code, {"__name__": "__main__"})
        case ["-m", module, *rest]:
            sys.argv = [module, *rest]
            runpy.run_module(module, run_name="__main__")
        case ["--multiprocessing-fork", handle] if handle.isdigit():  # joblib's, on Windows
            from joblib.externals.loky.backend import popen_loky_win32

            popen_loky_win32.main(int(handle), os.getppid())
        case ["--multiprocessing-fork", *_]:
            multiprocessing.freeze_support()
        case _:
            return False
    return True


def _is_pythons_own_flag(argument: str) -> bool:
    """Libraries pass on the flags that this Python runs with."""
    return argument in ("-B", "-E", "-I", "-P", "-S", "-s")


if __name__ == "__main__":
    sys.exit(main())
