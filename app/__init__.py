"""The window, the command line and the player library: the only code that wires the rest."""
