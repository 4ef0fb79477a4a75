"""A queue of visitors at a science fair or in a class."""
