"""The operation as arrays, and the duties that each aircraft can fly."""
