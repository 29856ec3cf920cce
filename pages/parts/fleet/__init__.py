"""The parts of the Fleet page, and the button that issues a plan's orders."""
