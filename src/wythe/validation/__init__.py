"""Published tests beside our predictions."""
