"""Reduction of test data."""
