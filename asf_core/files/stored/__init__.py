"""The JSON formats, as records of their own, so that the model can change while old files open."""
