"""The tabs of the Connect screen, one for each kind of source."""
