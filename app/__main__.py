"""`python -m app` is the `muball` command."""

from app.cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
