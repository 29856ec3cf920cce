"""A large fire as fronts, each with a wanted flow of water."""
