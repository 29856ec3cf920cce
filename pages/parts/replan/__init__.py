"""The parts of the page that plans the rest of the day again."""
