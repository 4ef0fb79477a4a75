"""The running signal: a reader thread, the stream it feeds, and the recorder."""
