"""Summaries and calculation reports. No engineering is computed here."""
