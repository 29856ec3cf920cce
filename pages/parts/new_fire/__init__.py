"""A new fire from one short form, and the incident that the standing fleet makes of it."""
