"""Many instances at once, an instance to a thread."""
