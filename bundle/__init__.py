"""Building a muball that needs no Python. `python start.py bundle` runs `bundle.build`."""
