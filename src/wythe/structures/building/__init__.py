"""Whole buildings, as equivalent frames tied by floors."""
