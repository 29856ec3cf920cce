"""The quick estimate: from what a first report says to an ellipse that grows."""
