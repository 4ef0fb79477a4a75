"""Where samples come from: sources, the live stream, recordings and their files."""
