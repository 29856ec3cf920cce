"""The words and tables that the views of several analyses share."""
