"""Facts about hardware that sources and file readers share."""
