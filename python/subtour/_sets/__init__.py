"""Independent sets and map labels."""
