"""The parts of the pages that take input."""
