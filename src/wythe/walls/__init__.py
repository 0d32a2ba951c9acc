"""One wall: its description, analysis and results."""
