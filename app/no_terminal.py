"""What a launcher starts: the window, and a message box for whatever keeps it from opening."""

import sys

from acquisition.processes import supply_missing_streams
from app.flows.crash_log import explain


def main() -> int:
    """Open the app. Returns the exit status."""
    from app.shell.launch import run_app, show_problem

    supply_missing_streams()
    try:
        run_app()
    except Exception as error:
        sentence = explain(error)
        print(sentence, file=sys.stderr)
        show_problem(sentence)
        return 1
    return 0


if __name__ == "__main__":
    raise SystemExit(main())
