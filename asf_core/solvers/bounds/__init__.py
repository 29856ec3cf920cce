"""Lower bounds: quick estimates, and the linear relaxation by column generation."""
