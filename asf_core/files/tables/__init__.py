"""From sheets to the model's records, with each fault placed at its cell."""
