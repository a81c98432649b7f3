"""The parts of the comparison. Each has a function from a Setup to sections of the report."""
