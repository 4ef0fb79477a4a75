"""The entry point: parse, run, and end every failure in one sentence."""

import signal
import sys
from argparse import Namespace
from collections.abc import Sequence

from app.cli.console import Console, prepare_streams
from app.flows.crash_log import explain

_FAILED, _INTERRUPTED = 1, 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command in `arguments`, or open the app. Returns the exit status."""
    prepare_streams()
    options = _parsed(sys.argv[1:] if arguments is None else arguments)
    console = Console(as_json=getattr(options, "json", False))
    # A polite kill closes files and boards just as Ctrl+C does. A script's background job
    # starts with SIGINT ignored, and must still be able to finish a recording with it.
    stops = (signal.SIGINT, signal.SIGTERM)
    previous = {stop: signal.signal(stop, signal.default_int_handler) for stop in stops}
    try:
        options.run(options, console)
    except KeyboardInterrupt:
        console.note("Stopped.")
        return _INTERRUPTED
    except BrokenPipeError:
        sys.stdout = None  # the reader left, as `head` does; there is nobody to flush to
    except Exception as error:
        console.note(explain(error))
        return _FAILED
    finally:
        for stop, handler in previous.items():
            signal.signal(stop, handler)
    return 0


def _parsed(arguments: Sequence[str]) -> Namespace:
    if not arguments:  # the window opens sooner without loading every command
        return Namespace(run=_open_app)
    from app.cli.parser import build_parser

    return build_parser().parse_args(arguments, Namespace(run=_open_app))


def _open_app(options: Namespace, console: Console) -> None:
    from app.shell.launch import run_app

    run_app()
