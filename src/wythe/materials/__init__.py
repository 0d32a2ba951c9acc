"""Stress-strain laws, bar sizes and typical properties."""
