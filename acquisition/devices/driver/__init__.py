"""BrainFlow's driver for one board, run in a process of its own.

A driver is native code that can hang or crash, and all boards in one process share one lock.
"""
