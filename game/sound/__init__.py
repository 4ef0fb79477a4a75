"""Music and sound effects, all synthesised here. Without an audio device they are silent."""
