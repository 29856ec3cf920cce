"""The parts of the pages that lie one step behind a plan."""
