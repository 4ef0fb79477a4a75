"""The simulated player: an intent goes in, EEG comes out."""
