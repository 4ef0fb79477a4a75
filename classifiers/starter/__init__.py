"""What imagined hand movement looks like in most people: the prior of every `auto` motor model."""
