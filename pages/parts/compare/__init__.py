"""The parts of the page that sets two runs side by side."""
